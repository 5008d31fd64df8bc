"""Starts the Chromium and Firefox that are installed. Playwright drives a stock Firefox over WebDriver BiDi."""

import os
import shutil

import pytest

COMMANDS = {"chromium": ["chromium"], "firefox": ["firefox-esr", "firefox"]}

FIREFOX_OFFLINE = {
    "app.normandy.enabled": False,
    "browser.newtab.preload": False,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.downloads.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.getAddons.cache.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    # Some services have no switch of their own. This leaves them no host name to reach.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
}


def lacking(reason):
    """Skips the test, or fails it in CI, where everything must be installed."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


class Browsers:
    def __init__(self, playwright):
        self._playwright, self._running = playwright, {}

    def get(self, name, language="en-US"):
        if (name, language) not in self._running:
            self._running[name, language] = self._start(name, language)
        return self._running[name, language]

    def _start(self, name, language):
        commands = [os.environ[name.upper()]] if os.environ.get(name.upper()) else COMMANDS[name]
        path = next(filter(None, map(shutil.which, commands)), None)
        if not path:
            lacking(f"This test needs {name.title()}: put `{COMMANDS[name][0]}` on PATH, or name it in {name.upper()}.")
        # Playwright's `locale` changes only what scripts are told. A date's fields follow the system's language.
        locale = language.replace("-", "_")
        if name == "chromium":
            return self._playwright.chromium.launch(executable_path=path, env=os.environ | {"LANGUAGE": locale})
        return self._playwright.firefox.launch(
            channel="moz-firefox",
            executable_path=path,
            env=os.environ | {"LC_ALL": f"{locale}.UTF-8"},
            firefox_user_prefs=FIREFOX_OFFLINE | {"intl.regional_prefs.use_os_locales": True},
        )
