"""Each folder includes only what doc/architecture.md allows."""

import re

from support import ROOT, sources

PAGE = (ROOT / "doc/architecture.md").read_text(encoding="utf-8")
USES = {
    name: set(re.findall(r"`(\w+)`", uses))
    for name, uses in re.findall(r"^\| `(\w+)` \|.*\|(.*)\|$", PAGE, re.M)
}


def below(folder):
    return {folder}.union(*map(below, USES[folder]))


def test_the_library_uses_only_the_layers_below():
    assert set(USES) == {path.name for path in (ROOT / "lib").iterdir() if path.is_dir()}
    for path in (ROOT / "lib").glob("*/*"):
        used = set(re.findall(r'#include "([\w.]+)/', path.read_text(encoding="utf-8")))
        assert used <= below(path.parent.name), path


def test_front_ends_and_examples_use_only_public_headers():
    for path in sources(".c", ".h"):
        if path.relative_to(ROOT).parts[0] in ("bindings", "examples"):
            assert not re.search(r'#include "[^"]*/|\bgesi_', path.read_text(encoding="utf-8")), (
                path
            )
