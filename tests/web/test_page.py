#!/usr/bin/env python3
"""Exported web pages in Chromium: `./run test-web`. Screenshots are left in the folder that is given."""

import base64
import json
import os
import shutil
import subprocess
import sys
import time
import unittest
import urllib.request
from pathlib import Path

OPTISKOP, FOLDER = Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()
HOSTILE = "</script><b>& ]]> \"'"
RIGHT, LEFT, HOME, END = "\ue014", "\ue012", "\ue011", "\ue010"
Q = "min x1^2 + 2x2^2\nx1 + x2 >= 1\nmethod: penalty\n"


def export(name, *arguments, text=None):
    path = FOLDER / name
    subprocess.run([OPTISKOP, "export", "--lang", "en", "-o", path, *arguments, *(["-"] if text else [])],
                   input=text, text=True, check=True)
    return path


class Browser:
    def __init__(self):
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True)
        started = next(line for line in self.driver.stdout if "successfully" in line)
        self.address = f"http://127.0.0.1:{started.split()[-1].rstrip('.')}/session"
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        options = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags},
                   "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"}}
        self.address += "/" + self.call("", {"capabilities": {"alwaysMatch": options}})["sessionId"]

    def call(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(urllib.request.Request(self.address + path, data, method=method), timeout=300) as reply:
            return json.load(reply)["value"]

    def close(self):
        self.call("", method="DELETE")
        self.driver.terminate()
        self.driver.communicate()

    def devtools(self, command, **parameters):
        return self.call("/goog/cdp/execute", {"cmd": command, "params": parameters})

    def open(self, path, width=1280, dark=False, scripts=True):
        self.devtools("Emulation.setDeviceMetricsOverride", width=width, height=800, deviceScaleFactor=1,
                      mobile=width < 500)
        self.devtools("Emulation.setEmulatedMedia",
                      features=[{"name": "prefers-color-scheme", "value": "dark" if dark else "light"}])
        self.devtools("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.call("/url", {"url": path.as_uri()})
        self.devtools("Emulation.setScriptExecutionDisabled", value=False)

    def value(self, expression):
        return self.call("/execute/sync", {"script": f"return {expression}", "args": []})

    def element(self, selector):
        return "/element/" + next(iter(self.call("/element", {"using": "css selector", "value": selector}).values()))

    def click(self, selector):
        self.call(self.element(selector) + "/click", {})

    def keys(self, keys, selector="body"):
        self.call(self.element(selector) + "/value", {"text": keys})

    def text(self, selector):
        return self.call(self.element(selector) + "/text")

    def swipe(self, start, end):
        y = self.value("document.querySelector('.figure').getBoundingClientRect().top") + 100
        for kind, x in (("touchStart", start), ("touchMove", (start + end) / 2), ("touchMove", end)):
            self.devtools("Input.dispatchTouchEvent", type=kind, touchPoints=[{"x": x, "y": y}])
        self.devtools("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def visible(self, selector):
        return self.value(f"[...document.querySelectorAll('{selector}')].filter(e => e.checkVisibility()).length")

    def figure(self):
        return self.call(self.element(".part:not([hidden]) .figure") + "/screenshot")

    def save(self, name):
        (FOLDER / name).write_bytes(base64.b64decode(self.call("/screenshot")))


class Pages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        FOLDER.mkdir(parents=True, exist_ok=True)
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        cls.zoutendijk = export("zoutendijk.html", "--example", "zoutendijk")

    def tearDown(self):
        self.assertEqual(self.browser.call("/se/log", {"type": "browser"}), [])
        events = [json.loads(entry["message"])["message"] for entry in self.browser.call("/se/log", {"type": "performance"})]
        requests = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
        self.assertEqual([request["request"]["url"] for request in requests
                          if request["documentURL"].startswith("file:") and request["type"] != "Document"
                          and not request["request"]["url"].startswith("data:")], [])

    def step(self):
        return int(self.browser.text(".part:not([hidden]) .count").split()[0])

    def test_buttons_keys_and_play(self):
        browser = self.browser
        browser.open(self.zoutendijk)
        first = browser.figure()
        browser.click("[data-action=next]")
        browser.keys(RIGHT * 3 + LEFT)
        self.assertEqual((self.step(), browser.visible(".step")), (4, 4))
        self.assertEqual(browser.text(".current h4"), "Line search")
        self.assertNotEqual(browser.figure(), first)
        browser.save("steps-1280.png")
        browser.keys(END)
        self.assertEqual(browser.text(".current h4"), "Global optimum")
        browser.click("[data-action=play]")
        deadline = time.monotonic() + 30
        while self.step() < 2 and time.monotonic() < deadline:
            time.sleep(0.1)
        browser.click("[data-action=play]")
        self.assertGreaterEqual(self.step(), 2)
        self.assertEqual(browser.visible(".pause"), 0)

    def test_phone(self):
        browser = self.browser
        browser.open(export("tableaux.html", "--example", "phase-one", "--set", "tableaux=yes"), width=390)
        browser.swipe(300, 100)
        self.assertEqual(self.step(), 2)
        self.assertEqual(browser.value("document.documentElement.scrollWidth"), 390)
        browser.save("tableau-390.png")

    def test_without_scripts(self):
        browser = self.browser
        browser.open(self.zoutendijk)
        browser.keys(END)
        finished, count = browser.value("document.querySelector('.figure > use').href.baseVal"), self.step()
        browser.open(self.zoutendijk, scripts=False)
        self.assertEqual((browser.visible(".step"), browser.visible("button")), (count, 0))
        self.assertEqual(browser.value("document.querySelector('.figure > use').href.baseVal"), finished)
        browser.save("no-scripts-1280.png")

    def test_slider_on_a_dark_phone(self):
        browser = self.browser
        browser.open(export("mu.html", "--sweep", "mu=0.1..100", text=Q), width=390, dark=True)
        self.assertEqual(browser.value("getComputedStyle(document.querySelector('.figure rect')).fill"),
                         browser.value("getComputedStyle(document.body).backgroundColor"))
        self.assertEqual(browser.value("getComputedStyle(document.body).backgroundColor"), "rgb(30, 30, 30)")
        browser.keys(HOME, "input")
        low = browser.figure()
        browser.keys(END, "input")
        self.assertEqual((browser.text(".slider output"), browser.text(".value:not([hidden]) h4")), ("100", "μ = 100, p = 2"))
        self.assertNotEqual(browser.figure(), low)
        browser.save("slider-390-dark.png")

    def test_two_sliders(self):
        browser = self.browser
        text = "let a = 1\nlet b = 1\nmin (x - a)^2 + (y - b)^2\n"
        browser.open(export("two.html", "--sweep", "a=1..3:3", "--sweep", "b=4..5:2", text=text))
        browser.keys(END, ".slider:nth-of-type(1) input")
        browser.keys(HOME, ".slider:nth-of-type(2) input")
        self.assertIn("(3,4)", "".join(browser.text(".value:not([hidden]) .step").split()))

    def test_lecture_and_hostile_text(self):
        browser = self.browser
        text = f"--- {HOSTILE}\nnote: {HOSTILE}\n{Q}mu: 1\n--- Second\nmu: 1, 10\nat: 2\n"
        browser.open(export("lecture.html", text=text))
        self.assertEqual((browser.text("h2"), browser.text(".note")), (HOSTILE, HOSTILE))
        self.assertEqual(browser.value("document.querySelectorAll('b').length"), 0)
        browser.keys(END + RIGHT)
        self.assertEqual((browser.text(".part:not([hidden]) h2"), self.step()), ("Second", 2))
        browser.save("lecture-1280.png")

    def test_two_svg_files_in_one_page(self):
        browser = self.browser
        files = [export(f"{name}.svg", "--example", name, "--size", "600x400").read_text() for name in ("circle", "simplex")]
        pictures = []
        for name, shown in (("alone.html", files[1:]), ("together.html", files)):
            drawings = "".join(file[file.index("<svg"):] for file in shown)
            (FOLDER / name).write_text(f"<!DOCTYPE html><link rel=icon href=data:,><style>svg{{position:absolute}}</style>{drawings}")
            browser.open(FOLDER / name)
            pictures.append(browser.call("/screenshot"))
        self.assertTrue(pictures[0] == pictures[1])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
