import warnings

import pytest

import meristem


@pytest.fixture(autouse=True)
def own_folder_and_no_stray_warnings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings():
        warnings.simplefilter("error", meristem.Warning)
        yield
