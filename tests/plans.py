"""Small plans, made to measure for a rule."""


def loop(
    length=820, entry=30, leaving=30, rules="1961", home="", loop_start="", track="", branch=30
):
    """One line, eastbound: `length` metres from home H to starting signals S1 and S2.

    #  Avv   H >--a--p----- I -----S1--q--b--- E
    #                 \\---- II ----S2-/ \\--- BRANCH, through r
    """
    return f"""
format = 1
name = "Loop"
rules = "{rules}"
speed = 100
[ends]
W = {{}}
E = {{}}
BRANCH = {{}}
[points]
p = {{ circuit = "p", reverse = {entry} }}
q = {{ circuit = "q", reverse = {leaving} }}
r = {{ circuit = "q", reverse = {branch} }}
[tracks]
line = {{ from = "W", to = "h", length = 2000, circuit = "line" }}
a = {{ from = "h", to = "p.toe", length = 100, circuit = "a" }}
I = {{ from = "p.normal", to = "s1", length = {length - 130}, circuit = "I", number = "I"{track} }}
II = {{ from = "p.reverse", to = "s2", length = {length - 130}, circuit = "II", number = "II" }}
out1 = {{ from = "s1", to = "q.normal", length = 300, circuit = "q" }}
out2 = {{ from = "s2", to = "q.reverse", length = 300, circuit = "q" }}
qr = {{ from = "q.toe", to = "r.toe", length = 20, circuit = "q" }}
b = {{ from = "r.normal", to = "E", length = 1500, circuit = "b" }}
c = {{ from = "r.reverse", to = "BRANCH", length = 1500, circuit = "c" }}
[signals]
Avv = {{ kind = "distant", announces = "H", distance = 1200 }}
H = {{ kind = "home", on = "line", towards = "h"{home} }}
S1 = {{ kind = "starting", on = "I", towards = "s1", indicator = true }}
S2 = {{ kind = "starting", on = "II", towards = "s2", indicator = true{loop_start} }}
"""


def ladder(release="normal", itinerary_levers=True, standing=500, barrier=""):
    """Three point circuits in turn before track I, each with a loop that ends at a buffer.

    #  H >--a--p1--p2--p3--d-- I --S--q--b
    """
    sidings = "".join(
        f'to{n} = {{ from = "p{n}.reverse", to = "end{n}", length = 400, circuit = "s{n}", '
        f'number = "S{n}" }}\n'
        for n in (1, 2, 3)
    )
    return f"""
format = 1
name = "Ladder"
speed = 60
[frame]
release = "{release}"
itinerary_levers = {str(itinerary_levers).lower()}
[ends]
W = {{}}
E = {{}}
[buffers]
end1 = []
end2 = []
end3 = []
[points]
p1 = {{ lever = 11 }}
p2 = {{ lever = 12 }}
p3 = {{ lever = 13 }}
[tracks]
line = {{ from = "W", to = "h", length = 1000, circuit = "line" }}
a = {{ from = "h", to = "j", length = 150, circuit = "a" }}
t1 = {{ from = "j", to = "p1.toe", length = 50, circuit = "c1" }}
t2 = {{ from = "p1.normal", to = "p2.toe", length = 50, circuit = "c2" }}
t3 = {{ from = "p2.normal", to = "p3.toe", length = 50, circuit = "c3" }}
d = {{ from = "p3.normal", to = "k", length = 50, circuit = "d" }}
I = {{ from = "k", to = "s", length = {standing}, circuit = "I", number = "I" }}
b = {{ from = "s", to = "m", length = 100, circuit = "b" }}
out = {{ from = "m", to = "E", length = 900, circuit = "out" }}
{sidings}
[signals]
Avv = {{ kind = "distant", announces = "H", distance = 700 }}
H = {{ kind = "home", on = "line", towards = "h" }}
S = {{ kind = "starting", on = "I", towards = "s" }}
{barrier}
"""


def two_way(more=""):
    """A crossing loop whose track I is in two parts, with the points of a siding between them.

    #  W --HW--p--W1-- Ia --s-- Ib --E1--q--HE-- E
    #           \\--W2----- II -----E2--/
    """
    return f"""
format = 1
name = "Two ways"
frame.release = "fig3"
ends = {{ W = {{}}, E = {{}} }}
buffers.end = []
points = {{ p = {{}}, q = {{}}, s = {{}} }}
[tracks]
west = {{ from = "W", to = "A", length = 1500, circuit = "10" }}
entry_W = {{ from = "A", to = "B", length = 150, circuit = "11" }}
toe_p = {{ from = "B", to = "p.toe", length = 20, circuit = "12" }}
west_I = {{ from = "p.normal", to = "C1", length = 60, circuit = "12" }}
west_II = {{ from = "p.reverse", to = "C2", length = 60, circuit = "12" }}
Ia = {{ from = "C1", to = "M1", length = 200, circuit = "Ia", number = "I" }}
heel_s = {{ from = "M1", to = "s.normal", length = 30, circuit = "14", number = "I" }}
toe_s = {{ from = "s.toe", to = "M2", length = 10, circuit = "14", number = "I" }}
Ib = {{ from = "M2", to = "D1", length = 300, circuit = "Ib", number = "I", platform = true }}
siding = {{ from = "s.reverse", to = "end", length = 100, use = "siding" }}
II = {{ from = "C2", to = "D2", length = 500, circuit = "II", number = "II" }}
east_I = {{ from = "D1", to = "q.normal", length = 60, circuit = "21" }}
east_II = {{ from = "D2", to = "q.reverse", length = 60, circuit = "21" }}
toe_q = {{ from = "q.toe", to = "F", length = 20, circuit = "21" }}
entry_E = {{ from = "F", to = "G", length = 150, circuit = "22" }}
east = {{ from = "G", to = "E", length = 1500, circuit = "20" }}
[signals]
HW = {{ kind = "home", on = "west", towards = "A" }}
HE = {{ kind = "home", on = "east", towards = "G" }}
W1 = {{ kind = "starting", on = "Ia", towards = "C1" }}
W2 = {{ kind = "starting", on = "II", towards = "C2" }}
E1 = {{ kind = "starting", on = "Ib", towards = "D1" }}
E2 = {{ kind = "starting", on = "II", towards = "D2" }}
{more}
"""
