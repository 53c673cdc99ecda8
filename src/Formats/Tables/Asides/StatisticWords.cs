using System.Runtime.InteropServices;

namespace ClassCoupler.Formats.Tables.Asides;

/// <param name="Text">The label as written.</param>
/// <param name="Names">The statistics that it may stand for.</param>
/// <param name="IsWhole">Whether it has no other words: "Std. dev." has none, and "Total knee" has.</param>
internal sealed record StatisticLabel(string Text, Statistic Names, bool IsWhole)
{
    /// <summary>Whether it could as well be a name or a code, as "Max" and "SE" could.</summary>
    public bool IsAmbiguous => !IsWhole || Text.Length < 3 && Text.All(char.IsAscii) || Names is Statistic.Minimum or Statistic.Maximum;
}

/// <summary>
/// The words for statistics in the languages of most spreadsheets. A word is only one sign of such a row, so a wrong
/// one does little harm, and a row in another language can still be known by its other signs.
/// </summary>
internal static class StatisticWords
{
    private const int LongestLabel = 60;
    private const int MostWords = 5;

    // A star stands for any ending. A word in a script that has no spaces or no capitals is looked for anywhere in the label.
    private static readonly (Statistic Names, string Words)[] Lists =
    [
        (Statistic.Sum | Statistic.Count,
            "total totals totale totales totali totaal totalt totaux totais subtotal* subtotaal sum sums summe summen summa suma somma "
            + "somme soma som gesamt* insgesamt zwischensumme ergebnis razem ogółem łącznie celkem součet spolu súčet összesen összeg "
            + "yhteensä ialt toplam ukupno skupaj kokku kopā viso jumlah tổng kabuuan jumla итог* всего сумма всього разом сума общо "
            + "укупно σύνολο άθροισμα σ ∑ 合計 合计 総計 总计 總計 小計 小计 总和 總和 总数 汇总 集計 합계 총계 소계 รวม مجموع إجمالي جمع סה סך סכום "
            + "कुल योग মোট"),
        (Statistic.Sum | Statistic.Count | Statistic.Mean, "all both overall combined pooled alle tous ensemble todos tutti все 全体 全部 전체"),
        (Statistic.Mean,
            "mean means average averages avg ave av m x̄ μ µ ø ⌀ mw mittel mittelwert* durchschnitt* schnitt moyenne moyennes moy media "
            + "média medie promedio prom gemiddeld* gem medel medelvärde genomsnitt* gennemsnit* gjennomsnitt* snitt middel* keskiarvo "
            + "keskmine meðaltal średni* průměr* priemer* átlag* ortalama ort prosjek prosek povprečje vidurkis vidējais mitjana rata "
            + "rerata purata bình wastani средн* середн* просек μέσος μέση 平均 均值 평균 เฉลี่ย متوسط معدل میانگین ממוצע औसत माध्य গড়"),
        (Statistic.StandardDeviation,
            "sd s σ std stdev* stddev* stdv dev deviation* stabw* standardabw* abweichung écart ecart ecartype desviación desviacion desv "
            + "desvest* desvio dp deviazione standaard* stdafw* standardav* stdav keskihajonta odchyleni* odchylka odchýlka szórás sapma "
            + "abatere* devijacija simpangan deviasi lệch отклон* откл стандотклон* ско відхилення απόκλιση 標準偏差 标准差 標準差 标准偏差 "
            + "표준편차 เบี่ยงเบน انحراف סטיית विचलन"),
        (Statistic.StandardError,
            "se sem stderr* err error standardfehler fehler erreur errore erro standaardfout standardfel medelfel keskivirhe błąd chyba "
            + "hiba hata eroare galat ошибка похибка σφάλμα 標準誤 标准误 표준오차 คลาดเคลื่อน خطأ خطای שגיאת त्रुटि"),
        (Statistic.Variance,
            "var variance varianz varianza variância variantie varians* wariancja rozptyl varyans дисперсия διακύμανση 分散 方差 變異數 분산"),
        (Statistic.Count,
            "n count counts number size obs observations anzahl nombre nb effectif cantidad cuenta recuento conteo contagem conteggio "
            + "numero número aantal antal antall lukumäärä liczba počet darab adet sayı număr количество кол число счёт счет кількість "
            + "πλήθος 件数 個数 个数 计数 数量 例数 人数 样本量 개수 จำนวน عدد تعداد מספר संख्या"),
        (Statistic.Median,
            "median mediana médiane mediane mediaan mediaani medián medyan ortanca mdn med медиана медіана διάμεσος 中央値 中位数 中位數 "
            + "중앙값 중위수 มัธยฐาน وسيط میانه חציון माध्यिका"),
        (Statistic.Minimum,
            "min mín minim* mínim* least lowest smallest мин миним* мін* ελάχιστ* 最小 最低 최소 최솟값 ต่ำสุด أدنى حداقل מינימום न्यूनतम"),
        (Statistic.Maximum,
            "max máx maks maxim* máxim* maksim* maksym* massim* most highest largest макс* μέγιστ* 最大 最高 최대 최댓값 สูงสุด أقصى حداکثر "
            + "מקסימום अधिकतम"),
        (Statistic.Range, "range spannweite étendue rango amplitude размах 範囲 极差 범위"),
        (Statistic.Other,
            "cv rsd ci iqr mode quartil* percentil* skew* kurtosis confidence konfidenz* ttest pvalue variation geomean 置信 信頼 变异系数"),
    ];

    // These add nothing to a label, and take nothing from its being whole.
    private static readonly HashSet<string> Fillers =
        [.. "standard st grand sub sample of the value values type de la estándar típica padrão p t test general général sous".Split(' ')];

    private static readonly HashSet<string> Grades = new(
        ("poor bad fair good excellent low high gut schlecht niedrig hoch faible forte basse haute élevée bonne mauvaise baja alta baixa "
            + "bassa buena mala laag hoog goed slecht låg hög lav høj høy niski niska wysoki wysoka низкий низкая высокий высокая "
            + "average media média mittel moyenne gemiddeld medel middel średni średnia средний средняя").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, Statistic> Words = [];
    private static readonly List<(string Text, Statistic Names)> Stems = [];
    private static readonly List<(string Text, Statistic Names)> Fragments = [];

    static StatisticWords()
    {
        foreach (var (names, words) in Lists)
        {
            foreach (var word in words.Split(' '))
            {
                if (word[^1] == '*')
                    Stems.Add((word[..^1], names));
                else if (IsUnspaced(word[0]))
                    Fragments.Add((word, names));
                else
                    Words[word] = Words.GetValueOrDefault(word) | names;
            }
        }
    }

    /// <summary>Whether it can be a step of a scale such as poor, average, good.</summary>
    public static bool IsGrade(string text) => Grades.Contains(text);

    /// <summary>Null if the text has no word for a statistic.</summary>
    public static StatisticLabel? In(string text)
    {
        if (text.Length > LongestLabel)
            return null;

        // What stands in brackets is a unit or a remark.
        var head = (text.IndexOfAny(['(', '[', '（']) is > 0 and var bracket ? text[..bracket] : text).ToLowerInvariant();
        if (head is "p-value" or "p value" or "t-test")
            return new StatisticLabel(text, Statistic.Other, IsWhole: true);

        var words = WordsOf(head);
        var names = Statistic.None;
        var isWhole = !head.Any(char.IsAsciiDigit);
        foreach (var word in words.Length > MostWords ? [] : words)
        {
            // A lone letter is part of an identifier, such as "s 1" or "M-7", unless it is all there is.
            var meaning = word.Length == 1 && head.TrimEnd(' ', ':', '=', '.').Length > 1 ? Statistic.None : MeaningOf(word);
            names |= meaning;
            isWhole &= meaning != Statistic.None || Fillers.Contains(word);
        }

        return names == Statistic.None ? null : new StatisticLabel(text, names, isWhole);
    }

    private static bool IsUnspaced(char c) => c >= '\u0590' && char.IsLetter(c) && !char.IsLower(c) && !char.IsUpper(c);

    // Points are dropped, so that "S.D." is one word.
    private static string[] WordsOf(string text)
    {
        var isAbbreviated = text is [_, '.', _] or [_, '.', _, '.', ..];
        var letters = (isAbbreviated ? text.Replace(".", "", StringComparison.Ordinal) : text)
            .Select(c => char.IsAsciiLetter(c) || (!char.IsAscii(c) && !char.IsPunctuation(c) && c != '±') ? c : ' ');
        return string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static Statistic MeaningOf(string word)
    {
        if (Words.TryGetValue(word, out var names))
            return names;
        foreach (var stem in CollectionsMarshal.AsSpan(Stems))
            names |= word[0] == stem.Text[0] && word.StartsWith(stem.Text, StringComparison.Ordinal) ? stem.Names : Statistic.None;
        foreach (var fragment in word.Any(IsUnspaced) ? Fragments : [])
            names |= word.Contains(fragment.Text, StringComparison.Ordinal) ? fragment.Names : Statistic.None;
        return names;
    }
}
