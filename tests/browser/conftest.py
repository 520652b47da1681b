import pytest


@pytest.fixture(scope="session")
def browser():
    from tools.browser import chromium

    with chromium() as launched:
        yield launched
