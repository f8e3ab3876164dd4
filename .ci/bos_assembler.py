#!/usr/bin/env python3
"""Compare our assembler with BOS/360's: bos_assembler.py PCOS KIT, where KIT is the folder of the BOS tape.

selfdump.asm prints its load address and its own text. It runs twice under BOS: assembled by BOS, and from our deck.
"""

import gzip
import importlib
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src-test-fixtures/src/main/asm/selfdump.asm"


def cards(*lines: str) -> bytes:
    return "".join(f"{line:80}" for line in lines).encode("cp037")


def words_printed(pcos: str, kit: Path, folder: Path, step: bytes) -> list[str]:
    check = importlib.import_module("check")
    check.prepare(kit / "jobs/asm", folder, gzip.decompress((kit / "bos.aws.gz").read_bytes()))
    deck = cards("// JOB DUMP", "// OPTION LINK,LIST,NODECK") + step + cards("/*", "// EXEC LNKEDT", "// EXEC", "/&")
    (folder / "job.deck").write_bytes(deck)
    ipl = (folder / "job.script").read_text().partition('expect "// JOB')[0]
    (folder / "job.script").write_text(ipl + 'expect "EOJ DUMP"\nidle\nquit\n')
    trouble = check.boot(pcos, folder, 120)
    lines = check.normalise(check.read(folder / "listing.txt"))
    words = [line for line in lines if len(line) == 8 and set(line) <= set("0123456789ABCDEF")]
    if trouble or not 200 < len(words) < 1000:
        sys.exit("\n".join([*lines[-60:], f"FAIL the program printed {len(words)} words; {trouble}"]))
    return words


def main() -> None:
    pcos, kit = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(kit))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([pcos, "asm", SOURCE, "-o", folder / "ours.obj"], check=True)
        theirs = words_printed(pcos, kit, folder, cards("// EXEC ASSEMBLY", *SOURCE.read_text().upper().splitlines()))
        ours = words_printed(pcos, kit, folder, cards(" INCLUDE") + (folder / "ours.obj").read_bytes())
    wrong = [f"FIRST+{4 * i:04X}: BOS {a}, ours {b}" for i, (a, b) in enumerate(zip(theirs[1:], ours[1:])) if a != b]
    if wrong or len(theirs) != len(ours):
        sys.exit("\n".join([*wrong[:20], f"FAIL BOS's program has {len(theirs) - 1} words, ours {len(ours) - 1}"]))
    print(f"ok   {4 * (len(ours) - 1)} bytes are the same from both assemblers")


if __name__ == "__main__":
    main()
