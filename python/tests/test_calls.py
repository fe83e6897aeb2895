import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading

import networkx
import pytest

from patient_zero import InputError, PatientZeroError, PatientZeroWarning, evaluate, locate, simulate


def test_the_result_is_the_commands_own(examples):
    files = [str(examples / "contacts.csv"), str(examples / "cases.csv")]
    line = [sys.executable, "-m", "patient_zero", "locate", *files, "-p", "0.4,0.5", "--missed", "0.1", "--top", "3"]
    printed = json.loads(subprocess.check_output([*line, "--format", "json"]))
    result = locate(*files, p=[0.4, 0.5], missed=0.1, top=3)
    assert [each.probability for each in result.ranking] == [each["probability"] for each in printed["ranking"]]
    assert result.parameters["p"].mean == printed["parameters"]["p"]["mean"]
    assert len(vars(result)) == len(printed)
    assert pickle.loads(pickle.dumps(result)) == result


def test_results_are_tables(one_step):
    result = locate(networkx.path_graph(["a", "b", "<b>\x1b", "d", "e"]), ["b", "<b>\x1b", "d"], **one_step)
    frame = result.to_pandas()
    assert frame["node"].tolist() == ["<b>\x1b", "b", "d"]
    assert frame["in_credible_set"].tolist() == [True, False, False]
    assert "<td>&lt;b&gt;" in result._repr_html_()
    assert "<b>" not in result._repr_html_()
    assert "<b>\\x1b" in repr(result)
    assert "\x1b" not in repr(result)


def test_a_simulated_outbreak_leads_back_to_its_source(one_step):
    grid = networkx.grid_2d_graph(5, 5)
    outbreak = simulate(grid, source=(2, 2), **one_step)
    assert outbreak.sources == [(2, 2)]
    assert {case.node: case.infector for case in outbreak.cases} == {(2, 2): None} | dict.fromkeys(grid[2, 2], (2, 2))
    assert len(outbreak.to_pandas()) == 5
    assert locate(grid, outbreak, onset_column="none", **one_step).ranking[0].node == (2, 2)


def test_evaluate_gives_a_row_for_each_method(one_step):
    result = evaluate(networkx.cycle_graph(12), method=["posterior", "jordan"], experiments=5, seed=3, **one_step)
    assert result.to_pandas().set_index("method")["top1"].to_dict() == {"posterior": 1, "jordan": 1}


def test_warnings_are_python_warnings_at_the_callers_line(path):
    with pytest.warns(PatientZeroWarning) as caught:
        result = locate(path, [2, 3, "ghost"], method="degree")
    assert "ghost" in str(caught[0].message)
    assert caught[0].filename == __file__
    assert "missing-cases" in result.warning_codes


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"p": 2}, "between 0 and 1"), ({"stepz": 2}, "Did you mean '--steps'"), ({"format": "csv"}, "no use")],
)
def test_bad_options_raise_with_the_commands_message(options, cause, path):
    with pytest.raises(InputError, match=cause):
        locate(path, [2, 3], **options)


def test_messages_name_no_temporary_folder(path):
    with pytest.raises(ValueError, match=r"^cases\.csv.*poorly"):
        locate(path, {2: "I", 3: "poorly"})


def test_a_missing_command_is_named(path, monkeypatch, tmp_path):
    monkeypatch.setenv("PATIENT_ZERO_COMMAND", str(tmp_path / "absent"))
    with pytest.raises(PatientZeroError, match="absent cannot be started"):
        locate(path, [2])


@pytest.mark.skipif(sys.platform == "win32", reason="Needs POSIX signals.")
def test_an_interrupt_stops_the_command_and_leaves_no_file(examples, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        evaluate(examples / "contacts.csv", p=0.4, q=0.3, steps=6, experiments=100_000, threads=1)
    signal.signal(signal.SIGINT, earlier)
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
