"""Drives the real Emacs and eglot, with the lines that docs/editors.md tells a user to write."""

from editing import HERE, RIGHT, EditorTest


class Emacs(EditorTest):
    def test_a_hover_a_slip_and_a_mend(self) -> None:
        path = self.write("slip.deriv", RIGHT)
        settings = self.write("init.el", self.documented("elisp"))
        seen = self.drive("emacs", "--batch", "-f", "package-initialize", "-l", settings, path,
                          "-l", HERE / "session.el")
        self.assert_session(seen, path)
