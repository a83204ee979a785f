"""Files that pandas, NumPy and nibabel write, with what those libraries read back from them."""

import base64
import datetime
import io
import warnings

import nibabel as nib
import numpy as np
import openpyxl
import pandas as pd
from _fixture import write_fixture
from nibabel import gifti
from nilearn import masking

rng = np.random.default_rng(0)
INTEGERS = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]


def packed(content: bytes | str) -> str:
    return base64.b64encode(content.encode() if isinstance(content, str) else content).decode()


def written(write, *args, **options) -> str:
    """What `write` puts in the file that is its first argument."""
    file = io.BytesIO()
    write(file, *args, **options)
    return packed(file.getvalue())


def tables() -> dict:
    frame = pd.DataFrame(
        {
            "city": ["Zürich", 'The "Loop", IL', "São Paulo", "Köln; Süd", None],
            "price €": [1234.5, -0.125, 1e-7, 2500000.75, 3.0],
            "count": [1, 2000, -3, 40, 5],
            "score": [0.25, np.nan, 1.5, -2.75, 100.0],
        }
    )
    labelled = frame.set_axis(list("vwxyz"))
    files = {
        "csv": written(frame.to_csv, index=False),
        "csv with an index": written(frame.to_csv),
        "csv in R's layout": written(labelled.to_csv, index_label=False),
        "csv, German": written(frame.to_csv, sep=";", decimal=",", encoding="cp1252"),
        "csv, quoted": written(frame.to_csv, index=False, quoting=1, na_rep=""),
        "csv, marked": written(frame.to_csv, encoding="utf-8-sig", lineterminator="\r\n"),
        "csv, gzipped": written(frame.to_csv, compression={"method": "gzip", "mtime": 0}),
        "tsv in UTF-16": written(frame.to_csv, index=False, sep="\t", encoding="utf-16"),
        "pipes, UTF-16BE": written(frame.to_csv, index=False, sep="|", encoding="utf-16-be"),
        "jsonl": written(frame.to_json, orient="records", lines=True),
        "xlsx": written(frame.to_excel, index=False),
        "xlsx with an index, offset": written(labelled.to_excel, startrow=2),
        "parquet with an index": written(labelled.to_parquet),
        "parquet in groups": written(frame.to_parquet, compression="zstd", row_group_size=2),
        "parquet in two codecs": written(
            frame.to_parquet, compression={"city": "snappy", "count": "gzip"}
        ),
    }
    for orient in ("records", "columns", "split"):
        files[f"json {orient}"] = written(frame.to_json, orient=orient)

    book = openpyxl.Workbook()
    book.active.title = "About"
    book.active.append(["Measurements of the spring trial"])
    sheet = book.create_sheet("Trial 1")
    sheet.append(["Spring trial"])
    sheet.append([])
    sheet.append(["day", "mass", "ratio", "total", "ok"])
    sheet.append([None, "kg", None, None, None])
    sheet.append([datetime.date(2024, 3, 1), 1.5, 0.5, 1, True])
    sheet.append([datetime.datetime(2024, 3, 2, 6, 30), "2.5", "#DIV/0!", "=B6*2", False])
    sheet.append([datetime.date(2024, 3, 3), "#N/A", 0.25, 3, True])
    book.create_sheet("Trial 2").append([7, 8])

    matrix = rng.normal(size=(4, 3)) * 10.0 ** rng.integers(-30, 30, size=(4, 3))
    matrices = {
        "savetxt": written(np.savetxt, matrix, header="made by a test\nsecond line", footer="end"),
        "savetxt with commas": written(np.savetxt, matrix, delimiter=","),
        "savetxt, aligned": written(np.savetxt, matrix, fmt="%26.17E"),
        "pandas, unnamed": written(pd.DataFrame(matrix).to_csv),
        "npy": written(np.save, matrix),
        "npz": written(np.savez, matrix),
    }
    expected = {name: [None if pd.isna(v) else v for v in frame[name]] for name in frame}
    return {
        "files": files,
        "columns": expected,
        "workbook": written(book.save),
        "matrices": matrices,
        "matrix": matrix,
    }


def arrays() -> dict:
    cases = {}
    for k, name in enumerate(["bool", *INTEGERS, "float16", "float32", "float64"]):
        for order, layout in (("<", "C"), (">", "F")):
            values = rng.uniform(0 if name[0] == "u" else -100, 100, size=(2, 3, 2))
            values = values > 0 if name == "bool" else values
            array = values.astype(np.dtype(name).newbyteorder(order), order=layout)
            file = written(np.lib.format.write_array, array, version=(1 + k % 3, 0))
            cases[f"{order}{name} {layout}"] = (file, array)
    for name, array in {
        "scalar": np.array(2.5),
        "empty": np.zeros((0, 3)),
        "subnormal halves": np.array([6e-8, -3e-5, 65504], "float16"),
    }.items():
        cases[name] = (written(np.save, array), array)
    pair = {"x": np.arange(6.0).reshape(2, 3).T, "größe": np.array([7, 8], "int16")}
    return {
        "npy": {
            name: {"file": file, "shape": array.shape, "data": array.astype(float).ravel()}
            for name, (file, array) in cases.items()
        },
        "npz": [written(np.savez, **pair), written(np.savez_compressed, **pair)],
        "refused": {
            "pickled": written(np.save, np.array([{}], object)),
            "complex": written(np.save, np.array([1j])),
            "text": written(np.save, np.array(["a"])),
            "named fields": written(np.save, np.zeros(1, [("a", "f8")])),
            "beyond": written(np.save, np.array([2**53 + 1])),
        },
    }


def image_case(image) -> dict:
    file = image.to_bytes()
    read = type(image).from_bytes(file)
    data = read.get_fdata().ravel()
    return {"file": packed(file), "shape": read.shape, "affine": read.affine, "data": data}


def images() -> dict:
    turn = nib.eulerangles.euler2mat(0.3, -0.2, 0.5)
    affine = nib.affines.from_matvec(turn * [2, 3, -4], [10, -20, 30])
    half_turn = nib.affines.from_matvec(nib.quaternions.quat2mat([0, 0.6, 0.8, 0]) * 2, [1, 2, 3])
    cases = {}
    for k, name in enumerate([*INTEGERS, "float32", "float64"]):
        kind = (nib.Nifti1Image, nib.Nifti2Image)[k % 2]
        header = kind.header_class(endianness="<>"[k // 2 % 2])
        values = rng.uniform(0 if name[0] == "u" else -100, 100, size=(2, 3, 2)).astype(name)
        cases[name] = kind(values, affine, header, dtype=name)
    for version, kind in enumerate((nib.Nifti1Image, nib.Nifti2Image), 1):
        for name, qform in (("qform", affine), ("half turn", half_turn), ("no form", None)):
            image = kind(rng.normal(size=(3, 2, 2)), None)
            image.header.set_zooms((2, 3, 4))
            image.set_qform(qform, code=0 if qform is None else 1)
            cases[f"{name} {version}"] = image
    both = cases["sform before qform"] = nib.Nifti1Image(rng.normal(size=(2, 2, 2)), affine)
    both.set_qform(half_turn, code=4)
    both.set_sform(affine, code=1)
    series = nib.Nifti1Image(50 + rng.normal(size=(3, 4, 2, 5)), affine, dtype="int16")
    series.header.set_xyzt_units("mm", "msec")
    series.header["pixdim"][4] = 1500
    series.header.extensions.append(nib.nifti1.Nifti1Extension("comment", b"an extension"))
    cases["scaled series"] = series

    labels = rng.integers(0, 4, size=(3, 4, 2)).astype("int16")
    mask = nib.Nifti1Image((labels > 0).astype("uint8"), affine)
    stored = nib.Nifti1Image.from_bytes(series.to_bytes())
    colours = np.zeros((2, 2, 2), [(c, "u1") for c in "RGB"])
    axes = nib.cifti2.SeriesAxis(0, 1, 2), nib.cifti2.BrainModelAxis.from_surface([0], 1, "cortex")
    pair = nib.Nifti1Pair(np.zeros((2, 2, 2)), affine)
    return {
        "images": {name: image_case(image) for name, image in cases.items()},
        "labelImage": packed(nib.Nifti1Image(labels, affine).to_bytes()),
        "labels": labels[labels > 0],
        "masked": masking.apply_mask(stored, mask, dtype="float64"),
        "refused": {
            "complex": packed(nib.Nifti1Image(np.zeros((2, 2, 2), "c8"), affine).to_bytes()),
            "RGB": packed(nib.Nifti1Image(colours, affine).to_bytes()),
            "CIFTI": packed(nib.Cifti2Image(np.zeros((2, 1)), axes).to_bytes()),
            "pair": packed(pair.header.binaryblock),
        },
    }


def surfaces() -> dict:
    coordinates = (rng.integers(-400, 400, size=(4, 3)) / 8).astype("float32")
    faces = np.array([[0, 1, 2], [0, 2, 3]], "int32")
    series = (rng.integers(-400, 400, size=(3, 4)) / 8).astype("float32")

    def file(parts, **options) -> str:
        made = [gifti.GiftiDataArray(data, intent, **options) for data, intent in parts]
        return packed(gifti.GiftiImage(darrays=made).to_bytes())

    mesh = [(coordinates, "pointset"), (faces, "triangle")]
    encodings = ("ASCII", "B64BIN", "B64GZ")
    return {
        "coordinates": coordinates,
        "faces": faces,
        "series": series,
        "meshFiles": {
            **{name: file(mesh, encoding=name) for name in encodings},
            "column-major": file(mesh, encoding="B64BIN", ordering="F"),
        },
        "seriesFiles": {
            **{name: file([(row, "none") for row in series], encoding=name) for name in encodings},
            "one array": file([(series.T, "time series")]),
        },
    }


warnings.simplefilter("ignore")
write_fixture("io/src/fixtures/tables.json", tables())
write_fixture("io/src/fixtures/arrays.json", arrays())
write_fixture("io/src/fixtures/nifti.json", images())
write_fixture("io/src/fixtures/gifti.json", surfaces())
