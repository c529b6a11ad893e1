"""A headless Chromium that can reach nothing but this machine."""

from urllib.parse import urlparse

import pytest
from browser import ADVICE, find_browser


@pytest.fixture(scope="session")
def browser():
    path = find_browser()
    if path is None:
        pytest.skip(f"This test {ADVICE}")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])  # an emulated one is slow
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A page whose ``refused`` lists the requests that tried to leave, and ``errors`` its scripts' errors."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    page = context.new_page()
    page.refused, page.errors = [], []

    def refuse(route):
        page.refused.append(route.request.url)
        route.abort()

    context.route(lambda url: urlparse(url).hostname not in (None, "127.0.0.1"), refuse)
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    yield page
    context.close()
