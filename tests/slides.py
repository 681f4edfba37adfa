"""Opens exported slides in Chromium, steps through them with the keys, and prints them.

Usage: slides.py PROGRAM. It needs chromium, chromedriver and the selenium package.
"""

import base64
import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from pypdf import PdfReader
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

MARKUP = "</script><img src=x onerror=alert(1)>&amp;"
NETWORK = f"""
title = '{MARKUP}'
constraints = [{{ name = '{MARKUP}', scope = ['<b>', 'B'], allowed = [['<i>', 1]] }}]
[variables]
'<b>' = ['<i>', 'x']
B = '1..2'
"""


def start():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for argument in ["--headless", "--no-sandbox", "--window-size=1280,800"]:
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


def load(browser, page, *arguments):
    subprocess.run([sys.argv[1], "export", *arguments, "-o", page], check=True)
    browser.get(page.as_uri())
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def press(browser, *keys):
    """Returns the text of the one slide that is then on show."""
    webdriver.ActionChains(browser).send_keys(*keys).perform()
    shown = browser.execute_script(
        "return [...document.querySelectorAll('section')].filter(slide => slide.checkVisibility())"
    )
    assert len(shown) == 1
    overflow = "return arguments[0].scrollHeight - arguments[0].clientHeight"
    assert browser.execute_script(overflow, shown[0]) <= 1, shown[0].text
    return shown[0].text


def a_run_is_stepped_and_printed(browser, folder):
    load(browser, folder / "run.html", "five-variables")
    assert "add the fill edge C–D" in press(browser, "nn", Keys.RIGHT, Keys.RIGHT)
    assert "has one parent" in press(browser, Keys.LEFT)
    assert "A solution" in press(browser, Keys.END, Keys.RIGHT)
    browser.refresh()
    assert "A solution" in press(browser)
    assert "running example" in press(browser, Keys.HOME, Keys.LEFT)

    pages = PdfReader(io.BytesIO(base64.b64decode(browser.print_page()))).pages
    printed = " ".join(" ".join(page.extract_text().split()) for page in pages)
    assert all(words in printed for words in ["running example", "cluster 3", "A solution"])


def a_lesson_asks_before_it_answers(browser, folder):
    load(browser, folder / "lesson.html", "width")
    asked = press(browser, Keys.RIGHT)
    assert "Tick the parents of E" in asked and "✓" not in asked
    assert "✓ B" in press(browser, Keys.RIGHT)
    for _ in browser.find_elements(By.TAG_NAME, "section"):
        press(browser, Keys.RIGHT)


def names_stay_text(browser, folder):
    (folder / "markup.toml").write_text(NETWORK)
    load(browser, folder / "markup.html", folder / "markup.toml")
    assert MARKUP in browser.title and "<b> = <i>" in press(browser, Keys.END)
    assert not browser.find_elements(By.CSS_SELECTOR, "img, b, i")


with tempfile.TemporaryDirectory() as name, start() as chromium:
    for test in [a_run_is_stepped_and_printed, a_lesson_asks_before_it_answers, names_stay_text]:
        test(chromium, Path(name))
        assert chromium.get_log("browser") == []
        print(f"{test.__name__}: ok")
