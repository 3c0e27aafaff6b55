"""The check of the layers fails when it should."""

import subprocess

from harness import ROOT, ProgramTest


class Layers(ProgramTest):
    def allows(self, name, line):
        self.write("CMakeLists.txt", "add_layer(core)\nadd_layer(kernel core)\nadd_layer(host kernel)\n")
        path = self.write(name, line + "\n")
        done = subprocess.run([ROOT / ".ci/layers", self.folder], capture_output=True, text=True, check=False)
        path.unlink()
        self.assertEqual(done.stderr, "")
        return done.returncode == 0

    def test_includes_follow_the_arrows(self):
        self.assertTrue(self.allows("host/a.cpp", '#include "core/terms.hpp"'))
        for line in ('#include "kernel/a.hpp"', "#include <kernel/a.hpp>", '#include "core/../kernel/a.hpp"'):
            self.assertFalse(self.allows("core/a.hpp", line), line)
        self.assertFalse(self.allows("unlisted/a.cpp", '#include "core/terms.hpp"'))

    def test_only_the_outer_layers_reach_the_world(self):
        for line in ("#include <fstream>", "#include <thread>", "#include <sys/stat.h>", "std::filesystem::exists(p);"):
            self.assertTrue(self.allows("host/a.cpp", line), line)
            self.assertFalse(self.allows("kernel/a.cpp", line), line)

    def test_a_declaration_does_not_get_round_the_arrows(self):
        self.write("kernel/k.hpp", "class Kernel {\n};\n")
        self.assertTrue(self.allows("host/a.hpp", "class Kernel;"))
        self.assertFalse(self.allows("core/a.hpp", "class Kernel;"))

    def test_a_cycle_inside_a_folder_must_give_its_reason(self):
        self.write("core/a.cpp", '#include "core/a.hpp"\n#include "core/b.hpp"\n')
        self.assertFalse(self.allows("core/b.cpp", '#include "core/a.hpp"'))
        self.assertTrue(self.allows("core/b.cpp", '#include "core/a.hpp" // cycle: terms nest'))
