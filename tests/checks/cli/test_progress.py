import time

from rocover_checks.cli import progress


def wait_for(words, capsys):
    for _ in range(3000):
        printed = capsys.readouterr()
        assert printed.out == ""
        if words in printed.err:
            return True
        time.sleep(0.01)
    return False


def test_long_work_logs_lines_where_there_is_no_terminal(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_SECONDS_BETWEEN_LINES", 0.01)
    with progress.progress_bar("arrivals") as report:
        assert wait_for("arrivals: preparing", capsys)
        report(120, 5070)
        assert wait_for("arrivals: 120 of 5,070", capsys)


def test_a_terminal_gets_a_bar(monkeypatch, capsys):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    with progress.progress_bar("arrivals") as report:
        report(120, 507)
        assert wait_for("120/507", capsys)


def test_short_work_is_silent(capsys):
    with progress.progress_bar("arrivals") as report:
        report(1, 2)
    assert capsys.readouterr() == ("", "")
