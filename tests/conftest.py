import os

from steampilot.properties.backend import load_quickly

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
load_quickly()
