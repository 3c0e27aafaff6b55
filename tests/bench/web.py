"""The time of `check` in Chromium over the native program's, on the inputs of the benchmark."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "web"))
from site_driver import ASK, PROGRAM, ROOT, chromium, serve  # noqa: E402

TARGET = 3
TURNS = 5


def native_seconds(path):
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([PROGRAM, "check", "--json", path], stdout=subprocess.DEVNULL, check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def inputs(folder):
    """A long text, a long run, and a search for proofs."""
    text, run = folder / "text.deriv", folder / "run.deriv"
    example = (ROOT / "derivations/example.deriv").read_text(encoding="utf-8")
    head, _, body = example.partition("derivation example")
    text.write_text(head + "".join(f"derivation d{n}{body}" for n in range(5000)), encoding="utf-8")
    run.write_text('import "prelude.deriv" derivation d = |- t<14> : * by auto', encoding="utf-8")
    return [text, run, ROOT / "derivations/theta.deriv"]


def main():
    server, missed = serve(), False
    with tempfile.TemporaryDirectory() as scratch, chromium(Path(scratch)) as driver:
        driver.set_script_timeout(600)
        driver.get(server.url + "player.html")
        for path in inputs(Path(scratch)):
            files = [[path.name, path.read_text(encoding="utf-8")]]
            found, seconds = driver.execute_async_script(ASK, {"command": "check", "path": path.name}, files, TURNS)
            if '"status": "ok"' not in found["answer"]["report"]:
                sys.exit(f"{path.name} does not check in the browser")
            ratio = seconds / min(native_seconds(path) for _ in range(TURNS))
            missed |= ratio > TARGET
            work = f"check time in Chromium over the native time, {path.stem}"
            print(f"| {work:<60} | {ratio:8.2f} | {'<= 3':>7} | {'MISSED' if ratio > TARGET else 'ok':<7} |")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
