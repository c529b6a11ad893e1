"""A headless Chromium that can reach nothing but this machine."""

import shutil
from urllib.parse import urlparse

import pytest


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        pytest.skip("the browser tests need Chromium, and there is none on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path)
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
