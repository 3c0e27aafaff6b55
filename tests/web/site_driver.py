"""Serves build/web on the loopback address, and opens it in a headless browser."""

import functools
import http.server
import os
import sys
import threading
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.firefox.service import Service

sys.path.append(str(Path(__file__).resolve().parents[1] / "browser"))
from browser import PROGRAM, ROOT, on_path, start_chromium  # noqa: E402

SITE = Path(os.environ.get("TREEWEIGH_SITE", ROOT / "build" / "web"))

# Talks to a worker as the page does, and times the quickest of equal requests.
ASK = """
const [request, files, times, done] = arguments;
window.worker ??= new Worker("worker.js", { type: "module" });
(async () => {
  let data, least = Infinity;
  for (let turn = 0; turn < times; turn++) {
    const start = performance.now();
    worker.postMessage({ request, files });
    ({ data } = await new Promise((resolve) => { worker.onmessage = resolve; }));
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  done([data, least]);
})();
"""


def serve():
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def do_GET(self):
            if self.path != "/worker.js":
                return super().do_GET()
            self.send_response(200)
            self.send_header("Content-Type", "text/javascript")
            self.end_headers()
            self.wfile.write(server.prefix + (SITE / "worker.js").read_bytes())

        def log_message(self, *_):
            asked.append(self.path)

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=SITE))
    server.asked = asked
    server.prefix = b""  # a script to run before the worker's
    server.url = f"http://127.0.0.1:{server.server_port}/"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


def chromium(folder):
    driver = start_chromium(folder / "profile")
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
    return driver


def firefox(folder):
    options = webdriver.FirefoxOptions()
    options.binary_location = on_path("firefox-esr")
    options.add_argument("-headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(folder))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    # Firefox would otherwise call its makers at every start.
    options.set_preference("network.dns.disabled", True)
    service = Service(on_path("geckodriver"), log_path=os.devnull)
    return webdriver.Firefox(service=service, options=options)
