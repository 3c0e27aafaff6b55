// One worker, which does one job at a time. A new job stops the one before.

export class Stopped extends Error {}

// WebAssembly never gives memory back, so a worker that took more than this is replaced.
const mostKeptBytes = 256 * 2 ** 20;

export class Engine {
  #worker = null;
  #reject = null;
  #job = 0;

  // Returns the job's `ask(request, files)`, where the files are pairs of a path and its contents.
  begin() {
    this.stop();
    const job = this.#job;
    return (request, files) =>
      job === this.#job ? this.#ask(request, files) : Promise.reject(new Stopped());
  }

  stop() {
    this.#job++;
    if (this.#reject) {
      this.#reject(new Stopped());
      this.#discard();
    }
  }

  #discard() {
    this.#worker.terminate();
    this.#worker = this.#reject = null;
  }

  #ask(request, files) {
    const worker = this.#worker ??= new Worker("worker.js", { type: "module" });
    return new Promise((resolve, reject) => {
      const settle = ({ answer, memory, failure }) => {
        if (worker !== this.#worker) return;
        this.#reject = null;
        if (failure || memory > mostKeptBytes) this.#discard();
        if (failure) reject(new Error(failure));
        else resolve({ ...answer, json: JSON.parse(answer.report) });
      };
      this.#reject = reject;
      worker.onmessage = ({ data }) => settle(data);
      worker.onerror = () => settle({ failure: "The program could not be started." });
      worker.postMessage({ request, files });
    });
  }
}
