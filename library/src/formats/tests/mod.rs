mod globals;
mod xcsp3;

use std::io::Write;

use proptest::collection::vec;
use proptest::sample::select;

use super::generate::{Family, Recipe};
use super::{Document, Target, read};
use crate::network::Network;
use crate::testing::{NetworkSpec, check, oracle, picks};

/// A small file in each format, with its name.
const SAMPLES: [(&str, &str); 16] = [
    ("a.gr", "c a path\np tw 3 2\n1 2\n2 3\n"),
    ("a.col", "p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n"),
    ("a.edges", "# a path\n1 2\n2 3\n"),
    ("a.graph", "3 2\n2\n1 3\n2\n"),
    (
        "a.mtx",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n1 2\n2 3\n",
    ),
    ("a.dot", "graph {\n1 -- 2\n2 -- 3 [w=1]\n}\n"),
    (
        "a.gml",
        "graph [\nnode [ id 1 ] node [ id 2 ] node [ id 3 ]\nedge [ source 1 target 2 ]\nedge [ source 2 target 3 ] ]\n",
    ),
    (
        "a.graphml",
        "<graphml><graph>\n<edge source='1' target='2'/>\n<edge source='2' target='3'/></graph></graphml>\n",
    ),
    ("a.wcnf", "h 1 -2 0\nh 2 3 0\n"),
    (
        "a.cfn",
        "{{a <5}\n[2 2 2]\n{{[0 1] 0 [0 1 5]}\n{[1 2] 0 [0 0 inf]}}}\n",
    ),
    ("a.hg", "e1(a, b),\ne2(b, c).\n"),
    ("a.hgr", "p htd 3 2\n1 1 2\n2 2 3\n"),
    ("a.cnf", "p cnf 3 2\n1 1\n-2 0 2 3 0\n%\n0\n"),
    (
        "a.wcsp",
        "a 3 2 2 5\n2 2 2\n2 0 1 0 1\n0 1 5\n2 1 2 0 1\n0 0 5\n",
    ),
    (
        "a.uai",
        "MARKOV\n3\n2 2 2\n2\n2 0 1\n2 1 2\n4\n1 0 1 1\n4\n0 1 1 1\n",
    ),
    (
        "a.xml",
        "<instance format='XCSP3' type='CSP'>\n<variables><array id='x' size='[3]'> 0..1 \
         </array></variables>\n<constraints>\n<intension> ge(x[0],x[1]) \
         </intension>\n<group><extension><list> %0 %1 </list><supports> (1,*)(0,1) \
         </supports></extension><args> x[1..2] </args></group>\n</constraints></instance>\n",
    ),
];

fn open(name: &str, bytes: &[u8]) -> Document {
    read(name, bytes, &[]).unwrap_or_else(|error| panic!("{error}"))
}

fn brute_count(network: &Network) -> usize {
    oracle::solutions(&NetworkSpec::read(network)).len()
}

/// Every sample is the path on three variables, with four solutions if it has values.
#[track_caller]
fn assert_is_the_sample(name: &str, bytes: &[u8]) {
    let document = open(name, bytes);
    let scopes: Vec<Vec<_>> = document
        .network
        .scopes()
        .map(|scope| scope.iter().map(|var| var.index()).collect())
        .collect();
    assert_eq!(scopes, [[0, 1], [1, 2]], "{name}");
    assert!(
        document.bare.is_some() || brute_count(&document.network) == 4,
        "{name}"
    );
}

#[test]
fn formats_are_known_by_name_or_content_however_they_were_saved() {
    for (name, text) in SAMPLES {
        let utf16: Vec<u8> = format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let windows = format!("\u{feff}{}", text.replace('\n', " \r\n\r\n").trim_end());
        for bytes in [text.as_bytes(), &utf16, windows.as_bytes()] {
            assert_is_the_sample(&name.to_uppercase(), bytes);
            assert_is_the_sample("input", bytes);
        }
    }
}

#[test]
fn compressed_files_open_and_truncated_ones_do_not() {
    for (name, text) in SAMPLES {
        let options = lzma_rust2::LzmaOptions::with_preset(0);
        let mut gz = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        let mut xz =
            lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
        let mut lzma = lzma_rust2::LzmaWriter::new_use_header(Vec::new(), &options, None).unwrap();
        for packer in [&mut gz as &mut dyn Write, &mut xz, &mut lzma] {
            packer.write_all(text.as_bytes()).unwrap();
        }
        for (extension, bytes) in [
            ("gz", gz.finish().unwrap()),
            ("xz", xz.finish().unwrap()),
            ("lzma", lzma.finish().unwrap()),
        ] {
            let name = format!("{name}.{extension}");
            assert_is_the_sample(&name, &bytes);
            assert_is_the_sample("input", &bytes);
            assert!(
                read(&name, &bytes[..bytes.len() * 2 / 3], &[]).is_err(),
                "{name}"
            );
        }
    }
}

#[test]
fn mutated_files_open_or_give_a_printable_error() {
    let pieces = [
        "0",
        "-1",
        "7",
        "99999999999999999999",
        "4294967296",
        " ",
        "\n",
        "(",
        ")",
        ",",
        "..",
        "%",
        "*",
        "[]",
        "é",
        "\u{1b}",
        "nan",
        "",
    ];
    for (name, text) in SAMPLES {
        let mut refused = 0;
        let changes = vec((picks(), 0..3usize, select(pieces.to_vec())), 1..3);
        check(1500, changes, |changes| {
            let mut bytes = text.as_bytes().to_vec();
            for (place, length, piece) in changes {
                let start = place.below(bytes.len());
                bytes.splice(start..bytes.len().min(start + length), piece.bytes());
            }
            match read(name, &bytes[..], &[]) {
                Ok(Document { network, .. }) => {
                    assert!(
                        network
                            .vars()
                            .all(|var| !network.name(var).contains('\u{1b}'))
                    )
                }
                Err(error) => {
                    assert!(!error.to_string().contains('\u{1b}'), "{error:?}");
                    refused += 1;
                }
            }
        });
        assert!(refused > 100, "{name}");
    }
}

#[test]
fn conversion_keeps_the_count() {
    let families = [
        Family::Grid {
            rows: 2,
            columns: 3,
        },
        Family::KTree {
            size: 6,
            k: 2,
            keep: 0.8,
        },
        Family::Queens { size: 5, reach: 2 },
        Family::Random {
            size: 6,
            density: 0.5,
        },
        Family::HiddenTree {
            size: 5,
            density: 1.0,
        },
    ];
    let generated = (0..20).map(|seed| {
        Recipe {
            family: families[seed % 5],
            values: 3,
            tightness: (seed % 2 == 0).then_some(0.3),
            seed: seed as u64,
        }
        .make()
        .unwrap()
        .into()
    });
    let samples = SAMPLES
        .iter()
        .filter(|(name, _)| !name.ends_with("uai"))
        .map(|(name, text)| open(name, text.as_bytes()));
    for document in generated
        .chain(samples)
        .filter(|document: &Document| document.bare.is_none())
    {
        // XCSP3 is written without costs.
        let targets = [Target::Toml, Target::Wcsp].into_iter().chain(
            document
                .network
                .scoring()
                .is_none()
                .then_some(Target::Xcsp3),
        );
        for target in targets {
            let mut bytes = Vec::new();
            target.write(&mut bytes, &document, u64::MAX).unwrap();
            assert_eq!(
                brute_count(&open("input", &bytes).network),
                brute_count(&document.network),
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}

#[test]
fn an_empty_file_is_an_error_in_every_format() {
    for (name, _) in SAMPLES {
        assert!(read(name, "\n".as_bytes(), &[]).is_err(), "{name}");
    }
}
