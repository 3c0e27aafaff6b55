"""A file that is written keeps all but its contents."""

import os
import struct

from harness import ROOT, ProgramTest

EXAMPLE = ROOT / "derivations" / "example.deriv"
WRONG = "derivation d = |-{1} \\x. x : * by T-Lam*\n"

# As Linux stores it: rw- for the owner and for the user who runs this, --- for the group, and a mask of rw-.
ACCESS_LIST = struct.pack("<I" + "HHi" * 5, 2, 1, 6, -1, 2, 6, os.getuid(), 4, 0, -1, 16, 6, -1, 32, 0, -1)


class Writing(ProgramTest):
    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except (AttributeError, OSError):
            self.skipTest(f"this file system keeps no {name}")

    def assert_kept(self, path):
        def attributes():
            status = path.stat()
            return (status.st_mode, status.st_nlink, status.st_gid,
                    {name: os.getxattr(path, name) for name in os.listxattr(path)})

        before, names = attributes(), sorted(self.folder.iterdir())
        for arguments in (("fix", path, "--in-place"), ("infer", "-e", "\\x. x", "-o", path)):
            old = path.read_text()
            self.treeweigh(*arguments)
            self.assertNotEqual(path.read_text(), old)
            self.assertEqual((attributes(), sorted(self.folder.iterdir())), (before, names))

    def test_access_list_attributes_and_setgid(self):
        path = self.write("a.deriv", WRONG)
        self.set_attribute(path, "system.posix_acl_access", ACCESS_LIST)
        self.set_attribute(path, "user.note", b"mine\0")
        path.chmod(0o2670)
        self.assert_kept(path)

    def test_only_a_new_file_inherits_from_its_folder(self):
        path = self.write("a.deriv", WRONG)
        self.set_attribute(self.folder, "system.posix_acl_default", ACCESS_LIST)
        self.assert_kept(path)
        self.treeweigh("show", EXAMPLE, "-o", self.folder / "new")
        self.assertEqual(os.getxattr(self.folder / "new", "system.posix_acl_access"), ACCESS_LIST)

    def test_hard_links_stay_one_file(self):
        path = self.write("a.deriv", WRONG)
        path.chmod(0o2770)
        os.link(path, self.folder / "other")
        self.assert_kept(path)
        self.assertTrue(path.samefile(self.folder / "other"))
        old = path.read_text()
        self.assert_refused("unwritable", "show", EXAMPLE, "-o", path, exit=2, file_bytes=100)
        self.assertEqual(path.read_text(), old)

    def test_a_file_has_no_name_until_it_is_whole(self):
        """So a run that is killed while it writes leaves none behind. A name that came and went
        would have changed the folder's time."""
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except (AttributeError, OSError):
            self.skipTest("this file system has no files without a name")
        path = self.write("a.deriv", WRONG)
        os.utime(self.folder, (0, 0))
        for target in (path, self.folder / "new"):
            self.assert_refused("unwritable", "show", EXAMPLE, "-o", target, exit=2, file_bytes=100)
        self.assertEqual(self.folder.stat().st_mtime, 0)

    def test_with_json_standard_output_holds_one_document(self):
        shown = self.treeweigh("show", EXAMPLE).stdout
        for name in ("/dev/stdout", "/dev/fd/1"):
            self.assertEqual(self.report("show", EXAMPLE, "-o", name)["output"], shown)
            self.assert_refused("usage", "growth", EXAMPLE, "-e", "I", "--range", "0..1", "--svg", name, exit=2)
