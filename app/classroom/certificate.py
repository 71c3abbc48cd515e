"""The TLS certificate of Banco's own server, which a ticket can check with no authority.

For each seat it lists an HMAC of its public key, under a key that comes from that seat's secret.
Only someone who knew the secret could have made it.
"""

import datetime
import hmac
import ssl
from collections.abc import Iterable

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.types import CertificatePublicKeyTypes

from app.classroom.sealing import derive


def _voucher(secret: str, key: CertificatePublicKeyTypes) -> x509.DNSName:
    encoded = key.public_bytes(
        serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo
    )
    tag = hmac.digest(derive(secret, "certificate"), encoded, "sha256")
    return x509.DNSName(f"{tag.hex()[:32]}.invalid")


def new_certificate(secrets: Iterable[str]) -> bytes:
    """With its private key after it, in PEM."""
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Banco")])
    vouchers = x509.SubjectAlternativeName([_voucher(it, key.public_key()) for it in secrets])
    certificate = (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(datetime.datetime(1971, 1, 1))  # a school computer's clock may be wrong
        .not_valid_after(datetime.datetime(2999, 1, 1))
        .add_extension(vouchers, critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return certificate.public_bytes(pem) + private


def vouches_for(certificate: bytes, secret: str) -> bool:
    """The certificate is in DER, and may be anyone's."""
    try:
        read = x509.load_der_x509_certificate(certificate)
        names = read.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
        return _voucher(secret, read.public_key()) in list(names)
    except (ValueError, UnsupportedAlgorithm, x509.ExtensionNotFound, x509.DuplicateExtension):
        return False


def trusting_only(certificate: bytes) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname = False  # the key itself is known, which says more than a name
    context.load_verify_locations(cadata=certificate)
    return context
