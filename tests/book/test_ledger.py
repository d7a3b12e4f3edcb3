import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import wnlib as wn
from book import claims
from book.claims import evidence

SECTIONS = claims.PAPER | claims.BOOK
ROWS = [(name, index) for name, section in SECTIONS.items() for index in range(len(section))]


@pytest.fixture(scope="module")
def ledger():
    return claims.audit(SECTIONS, seed=1)  # the book uses another


@pytest.mark.parametrize(("section", "index"), ROWS)
def test_a_row_supports_its_claim_and_not_its_rival(ledger, section, index):
    entry = ledger[section][index]
    assert np.shape(entry.evidence.values) == (len(entry.claim.quantities),)
    assert entry.holds, claims.cards([entry])


def test_a_row_fails_when_the_networks_come_from_a_wrong_model(monkeypatch):
    real = wn.ensemble
    monkeypatch.setattr(
        evidence.wn,
        "ensemble",
        lambda model, *rest, **options: real(replace(model, r=0.05), *rest, **options),
    )
    steady = [claim for claim in claims.PAPER["II A"] if claim.source == "Eq. 2"]
    assert not claims.audit({"first": steady}, seed=1)["first"][0].holds


def test_a_row_fails_when_its_evidence_is_too_weak_or_not_a_number(ledger):
    entry = next(entry for entry in ledger["II A"] if entry.claim.source == "Eq. 2")
    for change in ({"errors": 10}, {"values": [np.nan, np.nan]}):
        assert not replace(entry, evidence=replace(entry.evidence, **change)).holds
    weak = replace(entry, evidence=replace(entry.evidence, errors=10))
    entries = [weak if each is entry else each for name in claims.PAPER for each in ledger[name]]
    for write in (claims.cards, claims.glance, claims.exceptions):
        assert write(entries).count(">fails<") == 1


def test_each_equation_and_figure_of_the_paper_is_checked_in_its_order(ledger):
    glance = claims.glance([entry for name in claims.PAPER for entry in ledger[name]])
    assert re.findall(r"- Eq\. (\d+)", glance) == [str(number) for number in range(1, 30)]
    assert re.findall(r"- Figure (\d)", glance) == ["1", "2"]
    assert glance.count("a definition") == 3


def test_a_verdict_links_to_the_check_that_gave_it(ledger):
    entries = [entry for name in claims.PAPER for entry in ledger[name]]
    links = [set(re.findall(r"<a class.*?</a>", write(entries))) for write in (claims.glance, claims.cards)]
    assert any("sharpened" in link for link in links[0])
    assert links[0] <= links[1]


def test_false_alarms_add_up_to_one_in_a_thousand(ledger):
    simulated = [entry for section in ledger.values() for entry in section if entry.evidence.runs]
    chances = [
        len(each.claim.quantities) * 2 * stats.t.sf(each.limit, each.evidence.runs - 1) for each in simulated
    ]
    assert sum(chances) == pytest.approx(1e-3)
