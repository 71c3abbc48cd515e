"""`banco selftest`: tries the parts of Banco that depend on how it was installed."""
