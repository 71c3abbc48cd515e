"""Keys from a secret, by HKDF; and messages sealed with them, by ChaCha20-Poly1305."""

import os

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

NONCE_SIZE = 12


def derive(secret: str, purpose: str) -> bytes:
    """To know the key for one purpose tells nothing of the secret, or of any other key."""
    return HKDF(hashes.SHA256(), 32, salt=b"banco", info=purpose.encode()).derive(secret.encode())


class Seal:
    """What it closes can be neither read nor altered without the secret."""

    def __init__(self, secret: str, purpose: str) -> None:
        self._cipher = ChaCha20Poly1305(derive(secret, purpose))

    def close(self, content: bytes) -> bytes:
        nonce = os.urandom(NONCE_SIZE)
        return nonce + self._cipher.encrypt(nonce, content, None)

    def open(self, sealed: bytes) -> bytes:
        """Raises ValueError if this seal did not close it, or it has been altered."""
        try:
            return self._cipher.decrypt(sealed[:NONCE_SIZE], sealed[NONCE_SIZE:], None)
        except InvalidTag:
            raise ValueError("the seal is broken") from None
