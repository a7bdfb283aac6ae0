"""Working drawings of seeded pairs: whether any text collides, whether each DXF dimension is true, and the time.

python -m tools.benchmarks.drawings [COUNT]
"""

import sys
import time
from collections import Counter

from gostreport.document.drawing import drawing_documents
from gostreport.writers.drawing.page import lay_out_page
from gostreport.writers.dxf.drawing import drawing_dxf
from gostreport.writers.formats import Style, render, write
from tests.support.drawings import dimensions_of, layout_faults, read_dxf, seeded_drawings

#: How many of the pairs are timed against their sheets.
TIMED = 5


def timed(action):
    start = time.process_time()
    action()
    return time.process_time() - start


def main(count=100):
    papers, dimensions, faults, drawn, sheets = Counter(), 0, 0, [], []
    for index, (computed, pinion, wheel) in enumerate(seeded_drawings(25, count)):
        lang = "en" if index % 6 == 5 else "ru"
        for document in drawing_documents(computed, pinion, wheel, lang):
            page = lay_out_page(document)
            papers[page.paper.name] += 1
            found = list(layout_faults(page))
            for measured, printed, slack in dimensions_of(read_dxf(drawing_dxf(document))):
                dimensions += 1
                if abs(measured - printed) > slack + 1e-9:
                    found.append(f"{printed} measures {measured}")
            for fault in found:
                faults += 1
                print(index, document.drawing.gear, fault)
        # The first pair loads the libraries.
        if index <= TIMED:

            def draw(computed=computed, pinion=pinion, wheel=wheel, lang=lang):
                for it in drawing_documents(computed, pinion, wheel, lang):
                    write(it, "pdf", Style())
                    drawing_dxf(it)

            drawn.append(timed(draw))
            sheets.append(timed(lambda computed=computed: render(computed, "pdf", Style())))
    print(f"{2 * count} drawings on {dict(sorted(papers.items()))}, {dimensions} dimensions, {faults} faults")
    print(f"two PDFs and two DXFs: {sum(drawn[1:]) / TIMED:.2f} s; one full sheet: {sum(sheets[1:]) / TIMED:.2f} s")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
