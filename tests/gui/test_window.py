from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QLineEdit, QMenu, QTabBar

from steampilot.gui import preflight
from steampilot.gui.page import SCREENS
from steampilot.project import files


@pytest.mark.parametrize("name", files.examples())
def test_every_screen_fits_and_paints(start, name):
    user = start(name)
    user.click("Calculate")
    for keys in ("Ctrl+Shift+L", "Ctrl+Shift+D", "Ctrl+Shift+U"):
        user.press(keys)
        for screen in SCREENS[user.project.kind]:
            user.tab(screen)
            picture = user.window.grab()
            assert (picture.width(), picture.height()) == (1366, 728), screen
            user.qtbot.waitUntil(lambda: not user.needs_sideways_scrolling())
    assert picture.toImage().pixelColor(700, 2).lightness() < 100


@pytest.mark.parametrize("kind", SCREENS)
def test_the_tab_key_reaches_every_control(user, kind):
    user.click(kind.capitalize())
    for screen in SCREENS[kind]:
        user.tab(screen)
        controls = {w for each in (QLineEdit, QComboBox, QAbstractButton) for w in user.all(each) if w.isEnabled()}
        controls = {w for w in controls if not isinstance(w.parent(), QTabBar)}
        for _ in range(len(controls) + 30):
            QTest.keyClick(user.window.focusWidget() or user.window, Qt.Key.Key_Tab)
            controls.discard(user.window.focusWidget())
        assert not controls, screen


def test_every_action_has_a_shortcut_of_its_own(user):
    menus = user.window.menuBar().findChildren(QMenu)
    actions = [action for menu in menus for action in menu.actions() if action.text() and not action.menu()]
    assert [action.text() for action in actions if not action.shortcuts()] == []
    assert max(Counter(keys.toString() for action in actions for keys in action.shortcuts()).values()) == 1


def test_users_text_is_never_markup(user):
    user.tab("Design")
    user.type("title", "<b>x</b>")
    user.type("design.live_pressure", "<i>")
    marked = [label for label in user.all(QLabel) if "<i>" in label.text()]
    assert [label.textFormat() for label in marked] == [Qt.TextFormat.PlainText]
    user.tab("Sweep")
    assert "<b>x</b>" in user.window.page.front.chart._heading.toPlainText()


def test_help_opens_the_manual_and_the_window_has_an_icon(user):
    user.press("F1")
    assert "Tutorial" in user.window.manual.browser.toPlainText()
    assert not user.window.windowIcon().pixmap(32).isNull()


def test_a_missing_display_or_library_is_named(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    assert "no display" in preflight.obstacle({})
    reason = preflight.obstacle({"DISPLAY": ":0"}, lambda library: "icccm" not in library)
    assert "sudo apt install libxcb-icccm4\n" in reason
    assert preflight.obstacle({"DISPLAY": ":0"}, lambda _library: True) == ""
