"""The reports in headless Chromium."""

import re
import shutil

import pytest
from support import BUILD, NETWORKS, ROOT, ges, read, rows, run, write_network, write_table

pytestmark = pytest.mark.slow

MARKUP = [
    "<script>window.hacked=1</script>",
    "</template></title></svg><img src=x onerror=window.hacked=1>",
    "\"' onload=window.hacked=1 &amp; <!--",
]


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    quiet = (
        "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync"
    )
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=shutil.which("chromium"), args=quiet.split())


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report. Any script error, or request beyond the file itself, fails the test."""
    page = browser.new_page(offline=True)
    page.set_default_timeout(120_000)
    trouble, requests = [], []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", lambda message: trouble.append(message.text))
    page.on("request", lambda request: requests.append(request.url))

    def open_report(*arguments):
        ges(*arguments, "-o", tmp_path / "report.html")
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield open_report
    page.close()
    assert not trouble
    assert len(requests) == 1


def column(page, index):
    cells = f"#rows > tbody > tr[id]:not([hidden]) > td:nth-child({index})"
    return [text.strip() for text in page.locator(cells).all_text_contents()]


def test_the_table_sorts_and_filters(show):
    page = show("assess", NETWORKS / "town-200")
    for descending in (False, True):
        page.click("#rows th:nth-child(5) button")
        values = [float(text) for text in column(page, 5)]
        assert len(values) == 200
        assert values == sorted(values, reverse=descending)
    page.select_option("#verdict", label="not a member")
    assert set(column(page, 2)) == {"not a member"}
    page.fill("#filter", "AREA too small")
    assert len(column(page, 1)) == 17


def test_an_auditor_can_redo_the_working(show):
    page = show("assess", NETWORKS / "town-200")
    page.click("#map use:has(title:text('T0-4: '))")
    table = [row.split("\t") for row in page.inner_text(".working table").splitlines()[1:11]]
    steps = page.inner_text(".working ol")
    longest = float(re.search(r"\+ ([\d.]+)\) / 2 =", steps)[1])
    c, f_l = (float(re.search(f"{name} = (\\d\\.\\d+)", steps)[1]) for name in ("c", "FL"))
    length = (sum(float(row[2]) for row in table) / 10 + longest) / 2
    k_i = (sum(float(row[3]) for row in table) / 10) ** 0.8 * 3 / f_l * length**c
    reference = read(ROOT / "tests/reference/town-200/expected-procedure.csv")[4]
    assert (100 * 220 / (k_i * 200)) ** 5 == pytest.approx(
        float(reference["r_earth_max_ohm"]), 1e-5
    )
    assert f"= {reference['r_earth_max_ohm']} Ω" in steps


def test_markup_in_ids_stays_text(show, tmp_path):
    names = dict(zip(["S18", "S01", "HV"], MARKUP))
    places = read(NETWORKS / "thin-screens/substations.csv")
    links = read(NETWORKS / "thin-screens/cables.csv")
    links[0] |= {"id": MARKUP[1], "kind": "overhead", "<b>": 1}
    for record in places + links:
        record |= {key: names[value] for key, value in record.items() if value in names}
    page = show("assess", write_network(tmp_path / "in", places, links), "--mixed-feeders")
    page.click("#open")
    assert column(page, 1) == [row["id"] for row in rows("assess", tmp_path / "in")]
    assert MARKUP[0] in page.inner_text("#finding .alarm")
    assert MARKUP[1] in page.inner_text("#requirements")
    assert page.locator(".working").count() == 18
    assert page.evaluate("[window.hacked, document.images.length, document.scripts.length]") == [
        None,
        0,
        1,
    ]


def test_a_survey_draws_each_group_and_keeps_markup_as_text(show, tmp_path):
    objects = read(ROOT / "examples/synthetic-survey.csv")
    objects[0] |= {"id": MARKUP[0], "kind": MARKUP[1], "r_loop_ohm": 5, "status": ""}
    page = show("survey", write_table(tmp_path / "survey.csv", objects))
    assert page.locator(".chart .bounds").count() == 1 + 5 + 3
    assert MARKUP[1] in page.inner_text("#distributions")
    assert page.evaluate("[document.images.length, document.scripts.length]") == [0, 1]


def test_it_prints_with_the_open_rows_and_without_the_controls(show, tmp_path):
    page = show("assess", NETWORKS / "thin-screens")
    page.click("#rows >> text=S18")
    page.pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    text = run("pdftotext", "-raw", tmp_path / "report.pdf", "-").stdout
    text = text.replace("\n", " ")  # where lines wrap depends on the fonts at hand
    assert "DISPUTED: 7 members" in text.split("\f")[0]
    assert text.count("Last span") == 1
    assert all("Verdict" in sheet for sheet in text.split("\f") if "exceeds" in sheet)
    assert "Signature" in text
    assert "Filter by" not in text


def test_5000_substations_can_be_searched_opened_and_zoomed(show, tmp_path):
    run(BUILD / "tests/bench/make_towns", tmp_path, 1, 5000, 1)
    page = show("assess", tmp_path)
    assert page.inner_text("#more") == "Show all 5000 rows"
    page.fill("#filter", "T0-4321")
    page.click("#rows >> text=T0-4321")
    assert page.locator(".working tr").count() == 12
    assert not page.locator("#map text").first.is_visible()
    for _ in range(3):
        page.click("[title='Zoom in']")
    assert page.locator("#map text").first.is_visible()
