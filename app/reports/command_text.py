"""A command, as one would tell someone to do it."""

from interlocking.device_names import device_name
from interlocking.wording import Text, tr


def in_words(line: str) -> Text:
    verb, *words = line.split()
    if verb in ("pointsman", "block", "phone", "driver"):
        return _by_word(verb, words)
    if verb == "maintainer":
        return Text("call the maintainer ({device})", device=device_name(*words))
    first, second, third, *_ = (*words, "", "", "")
    return {
        "lever": Text("move lever {lever} to {position}", lever=first, position=second),
        "unseal": Text("break the seal of {kind} {owner}", kind=first, owner=second),
        "key": Text("press key {kind} {owner}", kind=first, owner=second),
        "wait": Text("wait {seconds} s", seconds=first),
        "occupy": Text("a vehicle comes on to circuit {circuit}", circuit=first),
        "vacate": Text("the vehicle leaves circuit {circuit}", circuit=first),
        "silence": Text("silence the bell"),
        "depart": Text("give train {train} its departure order", train=first),
        "shunt": Text("shunt train {train} forward", train=first)
        if second == "forward"
        else Text("shunt train {train} back", train=first),
        "uncouple": Text(
            "have train {train} leave {metres} m of wagons", train=first, metres=second
        ),
        "couple": Text("have train {train} pick up the wagons", train=first),
        "m40": Text(
            "give train {train} an M.40 to pass signal {signal} at sight",
            train=first,
            signal=third,
        ),
    }.get(verb, Text("{name}", name=line))


def _by_word(verb: str, words: list[str]) -> Text:
    word, place = words[:2] if verb == "pointsman" else (words[1], words[0])
    values = {"place": place, "last": words[-1]}
    return {
        "pointsman look": Text("send the pointsman to look at circuit {place}", **values),
        "pointsman clear": Text("have the wagons taken off circuit {place}", **values),
        "pointsman inspect": Text("send the pointsman to inspect points {place}", **values),
        "pointsman crank": Text("have points {place} cranked to {last}", **values),
        "pointsman clamp": Text("have points {place} clamped", **values),
        "pointsman unclamp": Text("have points {place} unclamped", **values),
        "pointsman guard": Text("send the pointsman to guard P.L. {place}", **values),
        "block ask": Text("turn Mr on the instrument for {place}", **values),
        "block cancel": Text("restore Mr on the instrument for {place}", **values),
        "block consent": Text("turn Mc on the instrument for {place}", **values),
        "block lock": Text("turn Mc on to bloccato on the instrument for {place}", **values),
        "block restore": Text("restore Mc on the instrument for {place}", **values),
        "phone ask": Text("call {place} and ask line clear for train {last}", **values),
        "phone grant": Text("call {place} and give line clear", **values),
        "phone arrived": Text("call {place} and report train {last} arrived", **values),
        "phone warn": Text("call {place} and have train {last} warned", **values),
        "driver where": Text("ask the driver of {place} where he is", **values),
        "driver tail": Text("check the tail of train {place}", **values),
        "driver go": Text("tell the driver of {place} that he may go on", **values),
    }.get(f"{verb} {word}", Text("{name}", name=" ".join((verb, *words))))


def where_to(line: str) -> str:
    """For a command that no lever or key can be marked for: the buttons that lead to it."""
    menus = {"pointsman": tr("Pointsman"), "driver": tr("Driver"), "maintainer": tr("Maintainer")}
    verb, first, *_ = (*line.split(), "")
    menu = first if verb == "phone" else menus.get(verb)
    return f"({tr('Call…')} › {menu})" if menu else ""
