"""A class on a NATS server that Banco did not start."""

import datetime
import ipaddress
import re
import socket
import subprocess
from contextlib import ExitStack

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from app.classroom.address import LOOPBACK, read_school_server
from app.classroom.messages import Line
from app.classroom.server import server_program
from app.classroom.server_config import for_a_school
from tests.classroom.school import sitting_of
from tests.test_manual import examples

COMMON, LISTED, GUESTS = examples("classroom.md", "text")
_, JETSTREAM, TLS = COMMON.splitlines(keepends=True)


def write_certificate(folder):
    key, pem = ec.generate_private_key(ec.SECP256R1()), serialization.Encoding.PEM
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "school")])
    years = datetime.datetime(2020, 1, 1), datetime.datetime(2099, 1, 1)
    hosts = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address(LOOPBACK))])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, *years)
    certificate = builder.add_extension(hosts, critical=False).sign(key, hashes.SHA256())
    (folder / "school.pem").write_bytes(certificate.public_bytes(pem))
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    (folder / "school.key").write_bytes(private)


@pytest.fixture
def server(tmp_path, monkeypatch):
    write_certificate(tmp_path)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "school.pem"))
    with ExitStack() as stack:

        def start(config):
            common = f'host: "{LOOPBACK}"\nport: -1\n{JETSTREAM}'
            (tmp_path / "nats.conf").write_text(common + config)
            command = [server_program(), "--config", "nats.conf"]
            process = subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True)
            stack.enter_context(process)
            stack.callback(process.kill)
            said = (re.search(r"client connections on (\S+)", it) for it in process.stderr)
            return next(filter(None, said))[1]

        yield start


def sit(school):
    link = school.open().join(1)
    link.send(Line(t=0, do="lever 5 R"))
    link.send(Line(t=0, ends=True))
    school.until(lambda: link.receipt)
    assert school.commands(1) == [(0, "lever 5 R")]
    assert not (school.folder / ".class" / "server.conf").exists()


def test_with_the_users_that_banco_lists(server, school_of, tmp_path):
    sitting = sitting_of()
    (tmp_path / "school-server.conf").write_bytes(for_a_school(sitting))
    address = server(TLS + LISTED)
    sit(school_of(sitting, venue=read_school_server(address)))


def test_with_pupils_as_guests(server, school_of):
    url = f"tls://instructor:a%20long%20password@{server(TLS + GUESTS)}"
    sit(school_of(sitting_of(), venue=read_school_server(url)))


def test_a_server_with_no_tls_learns_neither_names_nor_commands(server, school_of, tmp_path):
    sit(school_of(sitting_of(), venue=read_school_server(f"nats://{server('')}")))
    stored = b"".join(it.read_bytes() for it in (tmp_path / "store").rglob("*.blk"))
    assert (b".work" in stored, b"Anna" in stored, b"lever" in stored) == (True, False, False)


@pytest.mark.parametrize(
    ("config", "is_trusted", "cause"),
    [
        ("", True, "does not use TLS"),
        (TLS, False, "no certificate that this computer trusts"),
        (TLS + "authorization { user: a, password: b }", True, "administrator school-server.conf"),
        (TLS + GUESTS.replace("a long", "another"), True, "check your user and password"),
        (TLS + GUESTS.replace("jetstream: enabled, ", ""), True, "use JetStream"),
    ],
    ids=["no TLS", "unknown certificate", "users not listed", "wrong password", "no JetStream"],
)
def test_a_server_that_will_not_do_says_why(
    server, school_of, monkeypatch, config, is_trusted, cause
):
    if not is_trusted:
        monkeypatch.delenv("SSL_CERT_FILE")
    login = "instructor:a%20long%20password@" * ("instructor" in config)
    school = school_of(sitting_of(), venue=read_school_server(login + server(config))).open()
    assert cause in str(school.held.link.trouble.cause)
    assert (school.folder / "school-server.conf").read_bytes() == for_a_school(school.sitting)


def trouble_at(school_of, url):
    return str(
        school_of(sitting_of(), venue=read_school_server(url)).open().held.link.trouble.cause
    )


def test_an_instructor_who_comes_as_a_guest_is_told_to_give_his_login(server, school_of):
    assert "write your own login" in trouble_at(school_of, server(TLS + GUESTS))


def test_a_trusted_certificate_for_another_name_is_told_apart(server, school_of):
    by_name = server(TLS).replace(LOOPBACK, "localhost")
    assert "is for another name" in trouble_at(school_of, by_name)


def test_the_instructor_is_not_told_that_his_own_class_is_not_open(school_of):
    with socket.socket() as deaf:
        deaf.bind((LOOPBACK, 0))
        cause = trouble_at(school_of, f"{LOOPBACK}:{deaf.getsockname()[1]}")
    assert cause.startswith("no server answers")


@pytest.mark.parametrize("password", ["a long password", "p#ss", "a/b?c", "x@y:z", "[è]", "a://b"])
@pytest.mark.parametrize("scheme", ["tls://", "TLS://", ""])
def test_a_password_is_typed_as_it_is(scheme, password):
    venue = read_school_server(f"{scheme}neri:{password}@nats.school.example/")
    assert venue == ("tls", ("nats.school.example", 4222), ("neri", password))
