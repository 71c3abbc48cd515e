import openpyxl
import pytest


@pytest.fixture
def read(banco, tmp_path):
    def run(content, *options):
        path = tmp_path / "orario è.csv"
        if isinstance(content, openpyxl.Workbook):
            content.save(path := path.with_suffix(".xlsx"))
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return banco("timetable", path, "--json", *options)

    return run
