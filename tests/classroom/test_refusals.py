"""Each protection of a live class, tried against a real server on loopback."""

import asyncio
import json
import os
import socket
import ssl
from contextlib import suppress

import nats
import nats.js.errors
import pytest

from app.classroom.certificate import trusting_only
from app.classroom.link import certificate_at
from app.classroom.messages import LARGEST_FROM_A_SEAT, LARGEST_MESSAGE, Channel, Line, Lines, Phase
from app.classroom.sealing import Seal
from app.classroom.ticket import new_secret
from interlocking.inputs import BadValueError
from interlocking.terms import Fault, FaultKind, StartFault
from tests.classroom.school import PATIENCE, sitting_of

MOVE = Line(t=1000, do="lever 5 R")


def channel_of(school, seat):
    return Channel(school.tickets[seat].secret)


def hand_in(school, link, *lines):
    for line in (*lines, Line(t=2000, ends=True)):
        link.send(line)
    school.until(lambda: link.receipt)


@pytest.mark.parametrize("login", [{}, {"user": "anna", "password": "guess"}])
def test_no_one_gets_in_without_a_ticket(exam, login):
    async def quiet(_):
        pass

    async def try_it():
        address = exam.tickets[1].address
        tls = trusting_only(await certificate_at(address))
        await nats.connect(
            f"tls://{address}", error_cb=quiet, tls=tls, allow_reconnect=False, **login
        )

    with pytest.raises(nats.errors.Error, match="Authorization Violation"):
        asyncio.run(try_it())


def test_a_guessed_ticket_is_refused(exam, banco):
    answer = banco("join", exam.tickets[1]._replace(secret=new_secret()), "--auto")
    assert (answer.status, answer.out) == (2, "")
    assert "this ticket is not for the class at 127.0.0.1" in answer.err


def test_a_pupil_knows_when_another_class_answers_at_his_address(exam, school_of):
    other = school_of(sitting_of(), "other").open()
    link = other.call(exam.tickets[1]._replace(address=other.tickets[1].address))
    assert "is not for the class" in str(link.refusal)
    assert [it.replay for it in other.seats.values()] == [None, None]


def test_the_server_speaks_only_tls(exam):
    seat = channel_of(exam, 1)
    with socket.create_connection(exam.tickets[1].address, timeout=30) as plain:
        stream = plain.makefile("rwb")
        info = json.loads(stream.readline().removeprefix(b"INFO"))
        login = json.dumps({"user": seat.user, "pass": seat.password})
        stream.write(f"CONNECT {login}\r\nPING\r\n".encode())
        stream.flush()
        with suppress(ConnectionError):
            assert b"PONG" not in stream.read()
    assert (info["tls_required"], info["auth_required"]) == (True, True)


def test_a_pupil_trusts_only_the_certificate_that_vouched_for_him(exam, school_of):
    other = school_of(sitting_of(), "other").open()
    tls = trusting_only(asyncio.run(certificate_at(exam.tickets[1].address)))
    with socket.create_connection(other.tickets[1].address, timeout=30) as plain:
        plain.makefile("rb").readline()
        with pytest.raises(ssl.SSLCertVerificationError):
            tls.wrap_socket(plain)


def test_a_seat_can_neither_read_nor_write_anothers(exam):
    theirs = channel_of(exam, 2)

    async def stray(client):
        async def is_refused(deed, subject):
            async with asyncio.timeout(PATIENCE):
                while f'violation for {deed} to "{subject.lower()}"' not in str(client.last_error):
                    await asyncio.sleep(0.01)
            return True

        for subject in (theirs.notices, theirs.work, f"{theirs.inbox}.>", "banco.>", ">"):
            await client.subscribe(subject)
            assert await is_refused("subscription", subject)
        for subject in (theirs.work, theirs.pulses, theirs.notices, "$JS.API.STREAM.LIST"):
            await client.publish(subject, b"{}")
            assert await is_refused("publish", subject)

    exam.as_seat(1, stray)
    hand_in(exam, exam.join(2), MOVE)
    assert (exam.commands(2), exam.seats[2].refusals) == ([(1000, "lever 5 R")], 0)


def test_what_one_seat_seals_is_nothing_to_another():
    mine, theirs = Channel(new_secret()), Channel(new_secret())
    sealed = mine.from_seat(work := Lines(kind="lines", turn="0" * 16, first=0, lines=[MOVE]))
    assert (mine.read_work(sealed), b"lever" in sealed) == (work, False)
    for read in (theirs.read_work, mine.read_notice):
        with pytest.raises(ValueError, match="seal"):
            read(sealed)


def test_a_seat_cannot_give_an_instructors_command_in_an_exam(exam):
    forbidden = ["repair supply", "fault circuit 11", "train 99 at SF", "depart 99", "message hi"]
    hand_in(exam, exam.join(1), *(Line(t=0, do=it) for it in forbidden), MOVE)
    assert (exam.commands(1), exam.seats[1].refusals) == ([(1000, "lever 5 R")], 5)


def test_nor_can_the_instructor_give_a_fault_in_an_exam(exam):
    with pytest.raises(BadValueError):
        exam.room.command(StartFault(Fault(FaultKind.CIRCUIT, "11")), exam.seats.values())


def test_a_command_cannot_be_given_in_the_past(exam):
    hand_in(exam, exam.join(1), MOVE, Line(t=500, do="lever 9 N"))
    assert exam.commands(1) == [(1000, "lever 5 R")]


def test_oversized_and_malformed_messages_are_refused_and_harm_no_one(exam):
    first, second, seat = exam.join(1), exam.join(2, "Bruno"), channel_of(exam, 1)
    seal = Seal(exam.tickets[1].secret, "from the seat")
    bad_time = b'{"kind":"lines","turn":"0000000000000000","first":0,"lines":[{"t":-1}]}'
    nonsense = [b"{", b"[" * 3000, b'{"kind":"mark","score":100}', b"\xff\xfe", bad_time]
    rubbish = [b"", os.urandom(200), *map(seal.close, nonsense)]

    async def send(client):
        for message in rubbish:
            await client.jetstream().publish(seat.work, message)
        with pytest.raises(nats.js.errors.APIError, match="exceeds maximum"):
            await client.jetstream().publish(seat.work, bytes(LARGEST_FROM_A_SEAT + 1))
        await client.publish(seat.pulses, seal.close(bytes(LARGEST_FROM_A_SEAT)))
        await client.flush()
        return client.max_payload

    assert exam.as_seat(1, send) == LARGEST_MESSAGE
    exam.until(lambda: exam.seats[1].refusals == len(rubbish) + 1)
    hand_in(exam, first, Line(t=0, do="lever 99 sideways"), MOVE)
    hand_in(exam, second, MOVE)
    assert exam.commands(1) == exam.commands(2) == [(1000, "lever 5 R")]


def test_a_used_ticket_is_refused_and_its_record_stands(exam):
    hand_in(exam, link := exam.join(1), MOVE)
    exam.until(lambda: link.has_left)
    record = exam.seats[1].replay.path.read_bytes()
    assert "has been used" in str(exam.call(exam.tickets[1], "Bruno").refusal)
    assert exam.seats[1].replay.path.read_bytes() == record


def test_no_one_begins_after_the_end(exam):
    exam.room.set_phase(Phase.ENDED)
    assert str(exam.call(exam.tickets[1]).refusal) == "this sitting has ended"


def test_a_class_cannot_be_opened_twice(exam, banco):
    answer = banco("class", exam.folder, "--listen", "127.0.0.1:0")
    assert (answer.status, "open already" in answer.err) == (2, True)


def test_a_port_that_is_taken_is_named(exam, banco, tmp_path):
    address = exam.tickets[1].address
    arguments = ("--scenario", "roccalta-exam-1", "--seats", 1, "--listen", address)
    answer = banco("class", tmp_path / "other", *arguments)
    assert (answer.status, f"cannot listen at {address}" in answer.err) == (2, True)
