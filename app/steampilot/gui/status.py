"""What the banner says about a workspace."""

from steampilot.gui.workspace import Workspace
from steampilot.project.keys import inputs_of, long_label
from steampilot.project.outcome import INVALID

PLAIN, GOOD, WARNING, ERROR = "plain", "good", "warning", "error"


def status_of(workspace: Workspace) -> tuple[str, str]:
    shown, system = workspace.shown(), workspace.look.system
    found = shown.failure or shown.current
    if workspace.busy and (found is None or not workspace.live):
        return PLAIN, "Calculating…"
    if workspace.stopped:
        return WARNING, "Stopped." + (" The numbers shown are the last good result." if shown.current else "")
    if found is None:
        return PLAIN, "Click Initial settings to size the plant. Then change an operating value and click Calculate."
    if shown.mark:
        return WARNING, "The inputs have changed, so the results are out of date. Click Calculate."
    if not found.solved:
        message = found.message(system)
        if found.status == INVALID and found.key in inputs_of(found.project):
            message = message.replace(found.key, long_label(found.project, found.key), 1)
        return ERROR, f"No solution. {message}"
    if shown.operating is None:
        text = "Sized. Change an operating value and click Calculate."
    else:
        text = "The design had changed, so the plant was sized again. Solved." if workspace.sized_again else "Solved."
    warnings = "".join(f"  ⚠ {note.render(system)}" for note in found.warnings)
    return WARNING if warnings else GOOD, text + warnings
