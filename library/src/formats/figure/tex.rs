//! Users' text in LaTeX, such that pdfLaTeX compiles it with no package but `fontenc`.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// From α to ω, with the final sigma in its place.
const GREEK: [&str; 25] = [
    r"\alpha",
    r"\beta",
    r"\gamma",
    r"\delta",
    r"\varepsilon",
    r"\zeta",
    r"\eta",
    r"\theta",
    r"\iota",
    r"\kappa",
    r"\lambda",
    r"\mu",
    r"\nu",
    r"\xi",
    "o",
    r"\pi",
    r"\rho",
    r"\varsigma",
    r"\sigma",
    r"\tau",
    r"\upsilon",
    r"\varphi",
    r"\chi",
    r"\psi",
    r"\omega",
];
/// From Α to Ω. Unicode leaves a gap where the final sigma would be.
const GREEK_CAPITALS: [&str; 25] = [
    "A",
    "B",
    r"\Gamma",
    r"\Delta",
    "E",
    "Z",
    "H",
    r"\Theta",
    "I",
    "K",
    r"\Lambda",
    "M",
    "N",
    r"\Xi",
    "O",
    r"\Pi",
    "P",
    "",
    r"\Sigma",
    "T",
    r"\Upsilon",
    r"\Phi",
    "X",
    r"\Psi",
    r"\Omega",
];
/// The letters of Latin Extended-A that the T1 fonts lack.
const NOT_IN_T1: &str = "ĦħĸĿŀŉŦŧſ";

pub(super) fn escaped(text: &str) -> String {
    text.nfc()
        .map(spelt)
        .collect::<String>()
        .replace(",,", ",{},")
}

fn spelt(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '"' => r"\textquotedbl{}".into(),
        '\'' => r"\textquotesingle{}".into(),
        '`' => r"\textasciigrave{}".into(),
        // These would form a ligature, or an argument of the line break before them.
        '-' | '[' | ']' | '*' => format!("{{{c}}}"),
        _ if let Some(formula) = mathematical(c) => format!("${formula}$"),
        ' '..='~' | '\u{a0}'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' | '€'
            if !NOT_IN_T1.contains(c) =>
        {
            c.into()
        }
        // LuaLaTeX and XeLaTeX take any character. pdfLaTeX would stop, so it gets the number.
        _ => format!(
            r"{{\ifdefined\Umathchar {c}\else\texttt{{U+{:04X}}}\fi}}",
            u32::from(c)
        ),
    }
}

fn mathematical(c: char) -> Option<String> {
    let plain = || {
        c.nfkd()
            .filter(|&part| !is_combining_mark(part))
            .collect::<String>()
            .replace('−', "-")
    };
    let sign = match c {
        '≠' => r"\neq",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '∅' => r"\emptyset",
        '→' => r"\to",
        '←' => r"\gets",
        '∧' => r"\wedge",
        '∨' => r"\vee",
        '∈' => r"\in",
        '∞' => r"\infty",
        '−' => "-",
        '′' => "'",
        '₀'..='₎' | 'ₐ'..='ₓ' | 'ₕ'..='ₜ' | 'ᵢ'..='ᵥ' => {
            return Some(format!("_{{{}}}", plain()));
        }
        '⁰' | 'ⁱ' | '⁴'..='ⁿ' => return Some(format!("^{{{}}}", plain())),
        _ => match plain()
            .chars()
            .next()
            .filter(|_| ('Ά'..='ϵ').contains(&c))?
        {
            letter @ 'α'..='ω' => GREEK[letter as usize - 'α' as usize],
            letter @ 'Α'..='Ω' => {
                return Some(format!(
                    r"\mathrm{{{}}}",
                    GREEK_CAPITALS[letter as usize - 'Α' as usize]
                ));
            }
            _ => return None,
        },
    };
    Some(sign.into())
}
