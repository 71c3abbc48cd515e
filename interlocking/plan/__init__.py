"""Station file -> checked plan -> routes -> levers and locking table."""
