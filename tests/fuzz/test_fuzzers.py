"""The fuzzers, briefly and with a fixed seed. GES_FUZZ_SECONDS=600 runs each for that long."""

import os
import zipfile

import pytest
from saved_forms import CSV_FORMS, SURVEY
from support import NETWORKS, fuzzing, ges, run, write_network
from tangles import tangle

SHEET = (
    '<worksheet><row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr">'
    "<is><t>a_x000A_</t></is></c>"
    '</row><row><c s="1"><f>1</f><v>2.5</v></c><c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c></row>'
    '<mergeCell ref="B1:B2"/></worksheet>\f'
    "<sst><si><r><t>id</t></r><rPh><t>x</t></rPh></si></sst>\f"
    '<s><numFmts><numFmt numFmtId="164" formatCode="[Red]0&quot;m&quot;\\ %"/></numFmts>'
    '<cellXfs><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></s>\f'
    '<workbook><sheet name="a" r:id="1"/></workbook>\f'
    '<R><Relationship Id="1" Type="/worksheet" Target="worksheets/sheet1.xml"/>'
    '<Relationship Id="2" Type="/sharedStrings" Target="/xl/sharedStrings.xml"/>'
    '<Relationship Id="3" Type="/styles" Target="styles.xml"/></R>'
)


def joined(folder):
    names = ("substations.csv", "cables.csv", "cable_types.csv")
    return b"\f".join((folder / name).read_bytes() for name in names if (folder / name).exists())


def seeds(target, scratch):
    survey = "".join(SURVEY.read_text().splitlines(keepends=True)[:8])
    forms = [form(survey) for form in CSV_FORMS.values()]
    if target == "csv":
        return [*forms, b'a,"b""\n",c\r\n']
    ges("template", scratch / "start")
    ges("template", scratch / "start.xlsx")
    if target == "workbook":
        assert zipfile.is_zipfile(scratch / "start.xlsx")
        return [SHEET.encode(), (scratch / "start.xlsx").read_bytes()]
    folders = [scratch / "start", NETWORKS / "line-16-resonant", NETWORKS / "turin-feeder"]
    folders += [write_network(scratch / str(seed), *tangle(seed, 16)) for seed in range(4)]
    networks = [joined(folder) for folder in folders]
    located = networks[0].replace(b",,\nExample", b",7.5,45.125\nExample")
    return [*forms, *networks, located]


@pytest.mark.slow
@pytest.mark.parametrize("target", ["csv", "network", "workbook"])
def test_fuzzer_finds_nothing(target, tmp_path):
    (tmp_path / "corpus").mkdir()
    for number, seed in enumerate(seeds(target, tmp_path)):
        (tmp_path / "corpus" / str(number)).write_bytes(seed)
    seconds = os.environ.get("GES_FUZZ_SECONDS")
    effort = (
        f"-max_total_time={seconds}"
        if seconds
        else f"-runs={5000 if target == 'network' else 20000}"
    )
    flags = ["-seed=1", "-timeout=60", "-close_fd_mask=2", "-max_len=8000", effort]
    program = fuzzing() / f"tests/fuzz/fuzz_{target}"
    done = run(program, *flags, "corpus", cwd=tmp_path, env={"UBSAN_OPTIONS": "halt_on_error=1"})
    print(done.stderr.splitlines()[-2:])
    assert "Done" in done.stderr
