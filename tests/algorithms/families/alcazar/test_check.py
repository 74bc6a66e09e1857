"""The report of the algorithm Check."""

import json
import pickle

import pytest

from flintalg import Check, check


@pytest.mark.parametrize(
    "text", ["x = t^4 - a; y = t^6 - a*t^2", "x = a/t; y = 1/(t^2 + a)", "a*(x*y - a)^2"]
)
def test_the_report_of_check_survives_json_and_pickle(text):
    report = check(text)
    document = json.loads(json.dumps(report.to_json()))
    for copy in (Check.from_json(document), pickle.loads(pickle.dumps(report))):
        assert copy == report and copy.to_json() == document and str(copy) == str(report)
    assert report._repr_latex_().count(r"\\") == 3
