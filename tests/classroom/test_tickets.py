import pytest

from app.classroom.address import Address, read_address, read_school_server
from app.classroom.ticket import ALPHABET, Ticket, new_secret, read_ticket
from interlocking.inputs import BadValueError

TICKET = Ticket("own", Address("127.0.0.1", 54321), "7K2M0QXW4HT1RD8Z")


def test_a_ticket_is_short_and_its_secret_has_eighty_bits():
    assert len(str(TICKET._replace(address=Address("192.168.100.200")))) <= 40
    secrets = [new_secret() for _ in range(200)]
    assert len(set("".join(secrets))) ** len(secrets[0]) == 2**80
    assert len(set(secrets)) == 200


@pytest.mark.parametrize(
    "typed",
    [
        str.lower,
        lambda it: f'  "{it}"\r\n',
        lambda it: it.replace("-", " "),
        lambda it: it.replace("-", ""),
        lambda it: it.replace("-", "–"),
        lambda it: it.replace("0QX", "OQX").replace("1R", "lR"),
    ],
)
def test_it_is_read_however_it_is_typed(typed):
    assert read_ticket(typed(str(TICKET))) == TICKET


@pytest.mark.parametrize("host", ["nats.school.example", "::1"])
def test_it_can_lead_to_a_name_or_to_an_ipv6_address(host):
    ticket = Ticket("tls", Address(host), TICKET.secret)
    assert read_ticket(str(ticket)) == ticket


def test_any_one_slip_is_caught_before_any_computer_is_called():
    text = str(TICKET)
    for at, right in enumerate(text):
        for wrong in ALPHABET.replace(right, ""):
            with pytest.raises(BadValueError):
                read_ticket(text[:at] + wrong + text[at + 1 :])


@pytest.mark.parametrize("text", ["", "hello", "/", "x" * 5000, "127.0.0.1/" + "é" * 20])
def test_what_is_no_ticket_is_refused(banco, text):
    answer = banco("join", text, "--auto")
    assert (answer.status, "ticket" in answer.err) == (2, True)


@pytest.mark.parametrize("text", ["", "a b", "host:99999", "host:", "a..b", "http://x"])
def test_what_is_no_address_is_refused(text):
    for read in (read_address, read_school_server):
        with pytest.raises(BadValueError):
            read(text)
