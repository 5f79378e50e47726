"""Checks a folder of reports in headless Chromium: browser.py FOLDER LABEL...

The folder is served on the loopback interface, under a sub-path. Its report `demo` must have
published values in a table `summary`, a table `cd-tests`, and each LABEL as an algorithm.
"""

import shutil
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urldefrag

from playwright.sync_api import Browser, Dialog, Page, Route, sync_playwright

PREFIX = "/some/sub-path/"
BROWSERS = ["chromium", "chromium-browser", "google-chrome"]
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE, DESKTOP = 390, 1400


def serve(folder: Path) -> str:
    """Serves `folder` until the program ends, and gives its address."""

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path: str) -> str:
            inside = path.startswith(PREFIX)
            return str(folder / unquote(path.removeprefix(PREFIX))) if inside else ""

        def log_message(self, format: str, *args: object) -> None:
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}{PREFIX}"


class Site:
    """A served folder, and the faults found in it."""

    def __init__(self, browser: Browser, folder: Path) -> None:
        self.browser, self.folder, self.root = browser, folder, serve(folder)
        self.faults: list[str] = []

    def expect(self, holds: bool, fault: str) -> None:
        if not holds:
            self.faults.append(fault)

    def open(self, file: str, script: bool = True) -> Page:
        def guard(route: Route) -> None:
            if route.request.url.startswith(self.root):
                route.continue_()
            else:
                self.faults.append(f"{file} requests {route.request.url}")
                route.abort()

        def dismiss(dialog: Dialog) -> None:
            self.faults.append(f"{file} runs a label as a script")
            dialog.dismiss()

        page = self.browser.new_page(java_script_enabled=script)
        page.route("**/*", guard)
        page.on("console", lambda said: self.expect(said.type != "error", f"{file}: {said.text}"))
        page.on("pageerror", lambda error: self.faults.append(f"{file}: {error}"))
        page.on("dialog", dismiss)
        page.goto(self.root + file)
        return page

    def check_page(self, file: str) -> None:
        page = self.open(file)
        ids = page.eval_on_selector_all("[id]", "all => all.map(one => one.id)")
        self.expect(len(ids) == len(set(ids)), f"{file} repeats an id")
        for link in page.eval_on_selector_all("a[href]", "all => all.map(one => one.href)"):
            target, anchor = urldefrag(link)
            if link.startswith(self.root):
                exists = (self.folder / unquote(target.removeprefix(self.root))).is_file()
                self.expect(exists and anchor in ["", *ids], f"{file} links to {link}")
            else:
                self.expect(link.startswith("https://"), f"{file} leaves the site for {link}")
        broken = "all => all.filter(one => !one.naturalWidth || !one.alt).map(one => one.src)"
        self.faults += [f"{file} lacks {src}" for src in page.eval_on_selector_all("img", broken)]
        for width in (PHONE, 800, DESKTOP):
            page.set_viewport_size({"width": width, "height": 900})
            wide = page.evaluate("document.documentElement.scrollWidth")
            self.expect(wide <= width, f"{file} is {wide} px wide in a window of {width}")
            zooms = "all => all.map(one => one.clientWidth / one.naturalWidth)"
            for zoom in page.eval_on_selector_all(".panels img", zooms):
                self.expect(0.7 <= zoom <= 1.26, f"{file} scales a figure by {zoom} at {width} px")
        page.close()

    def check_controls(self) -> None:
        page = self.open("demo/index.html")
        column = page.locator("#cd-tests td:nth-child(2)")
        ranks = column.all_inner_texts()
        self.expect(len(set(ranks)) > 1, "there is nothing to sort")
        for wanted in (sorted(ranks), sorted(ranks, reverse=True), ranks):
            page.click("#cd-tests th:nth-child(2) button")
            self.expect(column.all_inner_texts() == wanted, f"sorting does not give {wanted}")
        choices = {"Ours": [True, False], "Published": [False, True], "Both": [True, True]}
        for choice, shown in choices.items():
            page.locator("#show").get_by_text(choice).click()
            self.expect(visible(page) == shown, f"{choice} shows {visible(page)}")
        page.close()

    def check_without_script(self, labels: list[str]) -> None:
        page = self.open("demo/index.html", script=False)
        self.expect(visible(page) == [True, True], "values are hidden without script")
        self.expect(not page.is_visible("#show"), "the switch shows without script")
        shown = page.locator("#cd-tests td:first-child").all_inner_texts()
        self.expect(sorted(shown) == sorted(labels), f"the labels read {shown}")
        page.close()


def visible(page: Page) -> list[bool]:
    """Whether our value and the published one show, in a cell that has both."""
    cell = page.locator("#summary td:has(.ours + .published)").first
    return [cell.locator(part).is_visible() for part in (".ours", ".published")]


def main(folder: Path, labels: list[str]) -> None:
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        sys.exit(f"none of {BROWSERS} is on the PATH")
    with sync_playwright() as playwright:
        site = Site(playwright.chromium.launch(executable_path=program, args=FLAGS), folder)
        for path in sorted(folder.glob("**/index.html")):
            file = path.relative_to(folder).as_posix()
            print(file)
            site.check_page(file)
        site.check_controls()
        site.check_without_script(labels)
    if site.faults:
        sys.exit("\n".join(dict.fromkeys(site.faults)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
