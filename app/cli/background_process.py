"""Does a window's slow work. Each line on stdin is a call, and each line on stdout its answer."""

import base64
import pickle
import sys
import traceback

from interlocking.wording import set_language


def main() -> None:
    for line in sys.stdin.buffer:
        try:
            language, function, arguments = pickle.loads(base64.b64decode(line))
            set_language(language)
            answer = pickle.dumps((function(*arguments), ""))
        except Exception:  # the window tells of it, and the next call may go well
            answer = pickle.dumps((None, traceback.format_exc()))
        print(base64.b64encode(answer).decode(), flush=True)
