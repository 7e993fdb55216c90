"""CPU quotas, on a made-up tree of Linux's files."""

import math

import pytest

from planarlab.graphs.runtime import cores


@pytest.mark.parametrize(
    ("listing", "files", "quota"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 1.5),
        ("0::/", {"cpu.max": "max 100000"}, math.inf),
        ("0::/job/step", {"job/cpu.max": "200 100", "job/step/cpu.max": "400 100"}, 2),
        ("0::/hidden/by/the/container", {"cpu.max": "300 100"}, 3),
        (
            "3:cpuset:/\n2:cpu,cpuacct:/",
            {"cpu,cpuacct/cpu.cfs_quota_us": "50", "cpu,cpuacct/cpu.cfs_period_us": "100"},
            0.5,
        ),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, math.inf),
        ("", {}, math.inf),
    ],
)
def test_the_quota_is_the_least_of_the_groups(tmp_path, listing, files, quota):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | ({"proc/self/cgroup": listing} if listing else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert cores.cpu_quota(tmp_path) == quota


@pytest.mark.parametrize(("quota", "usable"), [(0.5, 1), (2.5, 2), (math.inf, 8)])
def test_threads_keep_within_the_quota(monkeypatch, quota, usable):
    monkeypatch.setattr(cores, "allowed_cores", lambda: list(range(8)))
    monkeypatch.setattr(cores, "cpu_quota", lambda: quota)
    assert cores.available_cores() == usable
