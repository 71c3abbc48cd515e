"""The quadro luminoso."""
