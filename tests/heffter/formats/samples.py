"""The clean H(5;3), written out in many forms."""

import numpy as np

import heffter
from tests.support import CLEAN

GRID = np.array([[x or 0 for x in row] for row in CLEAN])


def lines(separator=",", empty="", entry="{}", start="", end="\n", rows=CLEAN):
    return "".join(
        start.format(r + 1) + separator.join(entry.format(x) if x else empty for x in row) + end
        for r, row in enumerate(rows)
    )


def tabular(body, begin="{tabular}{|*{5}{r|}}", end="{tabular}"):
    return f"\\begin{begin}\n{body}\\end{end}\n"


CSV, BODY = lines(), lines(" & ", end=" \\\\\n")
FORMS = {
    "pipes": lines("|"),
    "quoted": lines(entry='"{}"', empty='""'),
    "padded": lines(" , "),
    "padded with tabs": lines(",\t"),
    "decimal commas": lines(";", entry="{},0"),
    "three decimals": lines(entry="{:.3f}"),
    "plus signs": lines(entry="{:+}"),
    "old Mac line ends": lines(end="\r"),
    "doubled returns": lines(end="\r\r\n"),
    "Excel's sep line": "sep=;\n" + lines(";"),
    "offset in the sheet": ",,,,,,\n" + lines(start=",", end=",\n"),
    "blank rows between": lines(end="\n,,,,\n"),
    "a title with a comma and numbers": "Table 2, from page 7\n" + CSV + "Source: our draft\n",
    "a title with brackets": "After [1, 2]\n" + CSV,
    "pandas without the index": "0,1,2,3,4\n" + CSV,
    "numbered rows only": lines(start="{},"),
    "a worded corner": "row,1,2,3,4,5\n" + lines(start="{},"),
    "totals": ",a,b,c,d,e,sum\n" + lines(start="r{},", end=",0\n") + "Total,0,0,0,0,0,0\n",
    "labels of any kind": ",10,20,30,40,50\n" + lines(start="r{},"),
    "a column of remarks": lines(end=",checked\n"),
    "fenced and coloured": "```csv\n\x1b[1m" + CSV + "\x1b[0m```\n",
    "json with floats": heffter.HeffterArray(CLEAN).to_text("json").replace("],", ".0],"),
    "R write.csv": '"","V1","V2","V3","V4","V5"\n' + lines(empty="NA", start='"{}",'),
    "R write.table": '"V1" "V2" "V3" "V4" "V5"\n' + lines(" ", "NA", start='"{}" '),
    "R print": "     [,1] [,2] [,3] [,4] [,5]\n" + lines(" ", "  NA", "{:4}", "[{},] "),
    "R print in slabs": "[,1] [,2] [,3]\n"
    + lines(" ", "NA", start="[{},] ", rows=[row[:3] for row in CLEAN])
    + "[,4] [,5]\n"
    + lines(" ", "NA", start="[{},] ", rows=[row[3:] for row in CLEAN]),
    "pandas print": "      1     2     3     4     5\n" + lines(" ", "  NaN", "{:5.1f}", "{} "),
    "left-aligned blanks": lines(" ", "    ", "{:<4}"),
    "blanks with labels": "    c1  c2  c3  c4  c5\n" + lines("", "    ", "{:4}", "r{}"),
    "minus signs set apart": lines(" ", ".").replace("-", "− "),
    "sage flat": f"A = matrix(ZZ, 5, 5, {GRID.ravel().tolist()})",
    "sage flat, rows only": f"matrix(5, {GRID.ravel().tolist()})",
    "a blank line inside": CSV.replace("\n,,-9", "\n\n,,-9"),
    "latex with a disabled table": "\\iffalse" + tabular("1&2") + "\\fi\n" + tabular(BODY),
    "dashes": lines(" ", "-"),
    "en dashes in cp1252": CSV.replace("-", "–").encode("cp1252"),
    "en dashes in Mac Roman": CSV.replace("-", "–").encode("mac_roman"),
    "utf-16 with no mark": CSV.encode("utf-16-be"),
    "utf-32": CSV.encode("utf-32"),
    "no-break spaces": lines("\u00a0", "."),
    **{f"minus U+{ord(c):X}": CSV.replace("-", c) for c in "−‐‑‒–—﹣－"},
    "a boxed table": "+----+\n" + lines(" | ", start="| ", end=" |\n+----+\n"),
    "markdown in prose": "Some text.\n\n|a|b|c|d|e|\n|-|-|-|-|-|\n"
    + lines("|", entry="**{}**", start="|", end="|\n"),
    "markdown with no header": lines("|", start="|", end="|\n").replace(
        "\n", "\n|---|---|---|---|---|\n", 1
    ),
    "numpy repr": repr(GRID),
    "numpy print": str(GRID),
    "numpy floats": repr(np.array(CLEAN, dtype=np.float32)),
    "numpy scalars": str([list(row) for row in GRID]),
    "numpy savetxt": lines(" ", "0.0e+00", "{:.18e}"),
    "tuples": str(tuple(map(tuple, CLEAN))),
    "json rows": str(CLEAN).replace("None", "null"),
    "python source": "import numpy as np\nH = np.array([  # ours\n"
    + lines(", ", "0", start="[", end="],\n")
    + "])",
    "sage print": lines(" ", "  0", "{:3}", "[", "]\n"),
    "sage source": f"sage: matrix(ZZ, {GRID.tolist()})",
    "gap holes": "H := [ [ -4, 10,,, -6 ], [ -11, -3, 14 ], [ , -7, -5, 12 ],\n"
    "[ ,, -9, 1, 8 ], [ 15,,, -13, -2 ] ];;",
    "gap display": "[ " + lines(", ", ".", start="[ ", end=" ],\n")[:-2] + " ]",
    "matlab on lines": "H = [ ...\n" + lines(" ", "NaN") + "];",
    "matlab display": "H =\n\n" + lines("   ", "0"),
    "mathematica": "Out[3]= "
    + str(CLEAN).translate(str.maketrans("[]", "{}")).replace("None", "Null"),
    "latex matrix": "$"
    + tabular(lines("&", r"\cdot", end="\\\\\n"), "{pmatrix}", "{pmatrix}")
    + "$",
    "latex array": tabular(BODY, "{array}[t]{@{}r@{\\,}rrrr}", "{array}"),
    "latex dressed": tabular(
        "\\toprule\\rowcolor[gray]{.9}\n"
        + lines(
            "&",
            "~",
            "\\cellcolor{{red!20}}\\textcolor{{blue}}{{$\\mathbf{{{}}}$}}",
            end="\\\\[2pt]\\cline{1-5}% 7 & 8\n",
        )
    ),
    "latex labels": tabular("&1&2&3&4&5\\\\\\hline\n" + lines("&", start="$r_{}$&", end="\\\\\n")),
    "latex short rows": tabular(BODY.replace(" &  &  \\\\", "\\\\")),
    "latex body alone": BODY,
}
