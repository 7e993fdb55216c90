import json

from tests.promises import commands


def test_exit_statuses_and_json_keys_are_kept(tmp_path):
    promised = json.loads(commands.SNAPSHOT.read_text(encoding="utf-8"))
    assert promised.keys() == set(commands.COMMANDS)
    assert commands.broken_promises(promised, commands.observe(tmp_path)) == []


def test_a_new_key_is_no_break_but_a_lost_one_or_another_status_is():
    then = {"info": {"status": 0, "keys": ["n"]}}
    assert not commands.broken_promises(then, {"info": {"status": 0, "keys": ["m", "n"]}})
    assert len(commands.broken_promises(then, {"info": {"status": 1, "keys": ["m"]}})) == 2
