"""Makes a folder from which Banco starts with no Python: ./run bundle"""
