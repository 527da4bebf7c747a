#include "backends/text/latex.h"

#include <string.h>
#include <unistr.h>

/* What LaTeX would take for markup, or set as another glyph. */
static const char *text_command(ucs4_t character)
{
    switch (character) {
    case '\\': return "\\textbackslash{}";
    case '^': return "\\textasciicircum{}";
    case '~': return "\\textasciitilde{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '|': return "\\textbar{}";
    case '"': return "\\texttt{\\char34}";
    case '`': return "{`}";
    case U'␣': return "\\textvisiblespace{}";
    case U'…': return "\\dots{}";
    default: return NULL;
    }
}

static const char *math_command(ucs4_t character)
{
    static const char *const greek[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    switch (character) {
    case U'Γ': return "\\Gamma";
    case U'Δ': return "\\Delta";
    case U'Λ': return "\\Lambda";
    case U'Σ': return "\\Sigma";
    case U'ϵ': return "\\epsilon";
    case U'∅': return "\\emptyset";
    case U'∪': return "\\cup";
    case U'→': return "\\rightarrow";
    case U'⊢': return "\\vdash";
    case U'⊣': return "\\dashv";
    case U'⊥': return "\\bot";
    case U'⊔':
    case U'□': return "\\sqcup";
    case U'⟨': return "\\langle";
    case U'⟩': return "\\rangle";
    case U'′': return "'";
    default: return character >= U'α' && character <= U'ω' ? greek[character - U'α'] : NULL;
    }
}

void latex_add_escaped(Text *text, const char *visible)
{
    ucs4_t character;
    for (int size; (size = u8_strmbtouc(&character, (const uint8_t *)visible)) > 0;
         visible += size) {
        if (strchr("{}#$%&_", *visible))
            text_format(text, "\\%c", *visible);
        else if (text_command(character))
            text_add(text, text_command(character));
        else if (math_command(character))
            text_format(text, "$%s$", math_command(character));
        else if (character >= U'₀' && character <= U'₉')
            text_format(text, "$_%u$", character - U'₀');
        else
            text_add_bytes(text, visible, (size_t)size);
        /* Two of these in a row would be set as one dash or quotation mark. */
        if (strchr("-',", *visible) && visible[1] == *visible)
            text_add(text, "{}");
    }
}
