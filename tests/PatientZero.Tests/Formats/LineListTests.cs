using PatientZero.Formats;
using PatientZero.Tests.Support;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

/// <summary>Synthetic line lists, laid out as investigators' tools save them.</summary>
public sealed class LineListTests
{
    private const string ThreeCases = "+++SSS 0 1 3";

    private static readonly Network Coded = Graphs.Parse("K1-K2 K2-K3 K3-K4 K4-K5 K5-K6");
    private static readonly Network Numbered = Graphs.Parse("1-2 2-3 3-4 4-5 5-6");

    /// <summary>A column is its heading, a colon, and its cells with bars between them.</summary>
    private static string Table(params string[] columns)
    {
        string[][] cells = [.. columns.Select(column => column.Split(':', 2))
            .Select(parts => (string[])[parts[0], .. parts[1].Split('|')])];
        return string.Concat(Enumerable.Range(0, cells[0].Length)
            .Select(row => string.Join(',', cells.Select(column => column[row])) + "\n"));
    }

    private static (string States, Reading Reading) Read(string text, Network? network = null,
        SnapshotReadOptions? options = null)
    {
        (Snapshot snapshot, Reading reading) = SnapshotFile.Load(Source(text), network ?? Coded, options);
        return (snapshot.Spell(), reading);
    }

    private const string Ids = "id:K1|K2|K3";
    private const string Days = ":2025-05-30|2025-05-31|2025-06-02";
    private const string Later = ":2025-06-09|2025-06-05|2025-06-04";

    [Theory]
    [InlineData("onset_age:30|20|10", "onset" + Days)]
    [InlineData("days_onset_to_report:3|2|1", "DateOnset" + Days)]
    [InlineData("days_since_onset:3|2|1", "onset_day:0|1|3")]
    [InlineData("onset_approximate:no|yes|no", "date_of_onset" + Days)]
    [InlineData("onset_week:22|22|23", "onset_dt" + Days)]
    [InlineData("onset_place:home|work|home", "sx_start" + Days)]
    [InlineData("onset_time:23:00|08:30|01:00", "Date of first symptoms" + Days)]
    [InlineData("date" + Later, "date_ill" + Days)]
    [InlineData("timestamp" + Later, "illness_start" + Days)]
    [InlineData("date_infection" + Later, "date_onset" + Days)]
    [InlineData("symptom_end_date" + Later, "symptom_date" + Days)]
    [InlineData("infector_onset" + Later, "onset" + Days)]
    [InlineData("rash_onset" + Later, "symptoms.onsetDate" + Days)]
    [InlineData("Meldedatum" + Later, "Erkrankungsbeginn" + Days)]
    [InlineData("fecha_reporte" + Later, "fecha_inicio_sintomas" + Days)]
    [InlineData("symptoms:1|0|1", "date" + Days)]
    [InlineData("vaccination_status:no|yes|no", "onset" + Days)]
    [InlineData("Status [hospitalised]:0|1|0", "onset" + Days)]
    [InlineData("hiv:negative|positive|negative", "onset" + Days)]
    [InlineData("classification:Confirmed|Probable|Suspected", "onset" + Days)]
    [InlineData("outcome:Recovered|Dead|Alive", "onset" + Days)]
    [InlineData("infector:|K1|K1", "onset" + Days)]
    [InlineData("_status:sent|sent|sent", "Estimated onset" + Days)]
    [InlineData("stool:positive|not done|", "onset" + Days)]
    [InlineData("date_ill" + Later, "onset_date" + Days)]
    [InlineData("Status (insured):yes|no|no", "onset:300525|310525|020625")]
    [InlineData("Case (imported):yes|no|no", "onset" + Days)]
    [InlineData("Date (reported)" + Later, "Date (onset)" + Days)]
    [InlineData("sex:F|F|F", "onset:30052025|31052025|2062025")]
    [InlineData("sex:F|M|F", "onset:05302025|05312025|06022025")]
    [InlineData("sex:F|M|F", "onset:202505301000|202505311000|202506021000")]
    [InlineData("sex:F|M|F", "onset:30MAY25:08:00:00|31MAY25:08:00:00|02JUN25:08:00:00")]
    [InlineData("sex:F|M|F", "onset:30/05/25|31/05/25|02/06/25")]
    public void Onsets_are_the_times_under_the_nearest_heading(string other, string onsets)
    {
        Assert.Equal(ThreeCases, Read(Table(Ids, other, onsets)).States);
        Assert.Equal(ThreeCases, Read(Table(onsets, other, Ids)).States);
    }

    [Theory]
    [InlineData("caseClassification:CONFIRMED|NO_CASE|PROBABLE", "+S+SSS")]
    [InlineData(
        "classification:LNG_CASE_CLASSIFICATION_SUSPECT|"
            + "LNG_CASE_CLASSIFICATION_NOT_A_CASE_DISCARDED|LNG_CASE_CLASSIFICATION_CONFIRMED", "+S+SSS")]
    [InlineData("final_category:confirmed|discarded|confirmed", "+S+SSS")]
    [InlineData("swab:Detected|Not detected|Inconclusive", "+S?SSS")]
    [InlineData("lab_result:POS|NEG|pending", "+S?SSS")]
    [InlineData("group:case|control|case", "+S+SSS")]
    [InlineData("Ill (self-reported):yes|no|yes", "+S+SSS")]
    [InlineData("Status (S/I/R):I|S|R", "ISRSSS")]
    [InlineData("status:confirmed||confirmed", "+?+SSS")]
    [InlineData("ill:yes||yes", "+?+SSS")]
    [InlineData("ill:x||x", "+S+SSS")]
    [InlineData("status:I|.|Unknown", "I??SSS")]
    public void States_are_few_words_under_any_heading(string states, string expected) =>
        Assert.Equal(expected, Read(Table(Ids, "age:30|40|50", states)).States);

    [Theory]
    [InlineData("record_id:1|2|3", "site_code:4|4|5")]
    [InlineData("location:6|5|4", "record_id:1|2|3")]
    [InlineData("id:1|2|3", "age:4|5|6")]
    [InlineData("No:1|2|3", "age:4|5|6")]
    [InlineData("id:1|2|3", "name:4|5|6")]
    [InlineData("household_id:4|5|6", "participant_id:3|1|2")]
    [InlineData("#:4|5|6", "Case:3|1|2")]
    [InlineData("id:0|1|2", "patient_id:3|1|2")]
    [InlineData("bed:4|5|6", "Patient no:3|1|2")]
    [InlineData("infector:4|5|6", "case:3|1|2")]
    [InlineData("name:Ada|Bo|Cy", "study_nr:3|1|2")]
    public void Numbered_nodes_are_in_the_column_that_names_them(string first, string second) =>
        Assert.Equal("+++SSS", Read(Table(first, second), Numbered).States);

    [Theory]
    [InlineData("#,Name,Result\n1,K1,positive\n2,K2,negative\n3,K3,positive\n", "+S+SSS")]
    [InlineData("#,Fall\n1,K3\n2,K1\n", "+S+SSS")]
    [InlineData("1,K3\n2,K1\n", "+S+SSS")]
    [InlineData("# id,onset\nK1,3\nK3,4\n", "+S+SSS 0 1")]
    [InlineData("#id\tage\nK1\t30\nK3\t4\n", "+S+SSS")]
    [InlineData("id,onset\n#meta+id,#date+onset\nK1,3\nK3,4\n", "+S+SSS 0 1")]
    [InlineData("record_id,onset\nRecord ID,Date of onset\nK1,2025-01-01\nK3,2025-01-02\n", "+S+SSS 0 1")]
    [InlineData("V1,V2\nK1,I\nK2,S\n", "ISSSSS")]
    [InlineData("id,event,status\nK1,first,I\nK1,second,\n", "ISSSSS")]
    [InlineData("id,onset,Were you ill?\nK1,1,Yes\nK2,,No\nK3,2,Yes\n", "+S+SSS 0 1")]
    [InlineData("id,onset\nK1,0\nK2,1\nK3,1\nK4,2\nK5,NaN\nK6,NaN\n", "++++SS 0 1 1 2")]
    [InlineData("name,id\nSum Li,K1\nTotal,K2\n", "+SSSSS")]
    [InlineData("id,onset\nK1,2025-01-01\nK2,2025-01-02\nK3,2015-01-02\nK4,\nK5,\nK6,\n", "+++SSS 0 1")]
    [InlineData("Line list\n#,Case,Status\n1,K3,I\n2,K1,R\n", "RSISSS")]
    [InlineData("Fall\nK1\nK3\n", "+S+SSS")]
    [InlineData("id,status\nK1,I\nK3,I\nUnknown,I\nTotal cases,2\nSource: ward records,\n", "ISISSS")]
    [InlineData("id\nK1\nK3\nLast updated 5 May\n", "+S+SSS")]
    [InlineData("id,onset\nK1,1\nK2,2\nK3,\nK4,2\nK5,3\nK6,3\n", "++++++ 0 1 1 2 2")]
    [InlineData("id,onset\nK1,0\nK2,2\nK3,-1\nK4,-1\nK5,-1\nK6,-1\n", "++SSSS 0 2")]
    [InlineData("id,onset\nK1,0\nK2,inf\nK3,N/K\n", "+S+SSS 0")]
    [InlineData("{\"iteration\":2,\"status\":{\"K1\":1,\"K2\":0,\"K3\":1},\"node_count\":{\"0\":1,\"1\":2}}", "+S+SSS")]
    public void Headers_captions_and_blanks_are_no_data(string text, string expected) =>
        Assert.Equal(expected, Read(text).States);

    [Theory]
    [InlineData(Days, "1900-01-01")]
    [InlineData(Days, "01/01/1900")]
    [InlineData(Days, "1899-12-30")]
    [InlineData(Days, "1970-01-01T00:00:00Z")]
    [InlineData(Days, "0000-00-00")]
    [InlineData(Days, "00/01/1900")]
    [InlineData(Days, "99/99/9999")]
    [InlineData(Days, "9999-12-31")]
    [InlineData(Days, "0")]
    [InlineData(Days, "00:00:00")]
    [InlineData(":0|1|3", "88")]
    [InlineData(Days, "-99")]
    [InlineData(Days, "2024-05-31")]
    [InlineData(Days, "2052-05-31")]
    [InlineData(Days, "1987-03-14")]
    [InlineData(":20250530|20250531|20250602", "99999999")]
    [InlineData(":0|1|3", "-9")]
    [InlineData(":0|1|3", "-999")]
    [InlineData(":0|1|3", "99")]
    [InlineData(":0|1|3", "9999")]
    [InlineData(":45800|45801|45803", "0")]
    public void An_onset_that_cannot_be_right_is_named_and_unknown(string onsets, string odd)
    {
        (string states, Reading reading) = Read(Table($"{Ids}|K4", $"onset{onsets}|{odd}"));
        Assert.Equal("++++SS 0 1 3", states);
        AssertNoted($"Line 5: the onset '{odd}'", reading);
    }

    [Theory]
    [InlineData("2025-04-01|2025-04-29|2025-05-01|2025-05-03|2025-05-08")]
    [InlineData("1969-12-30|1970-01-01|1970-01-02|1970-01-03|1970-01-04")]
    [InlineData("0|97|99|103|120")]
    [InlineData("-9|-7|-1|0|2")]
    [InlineData("0|0.01|0.3|2|40")]
    public void An_early_index_case_and_a_long_tail_are_kept(string onsets) =>
        Assert.Contains(("onset", 5L), Read(Table($"{Ids}|K4|K5", $"onset:{onsets}")).Reading.Counts);

    [Theory]
    [InlineData("onset:04/03/2025|04/05/2025|04/08/2025|13/04/2025", "x:a|b|c|d", "Only '13/04/2025' decides")]
    [InlineData("onset:25/06/01|25/06/02|25/06/03|25/06/03", "x:a|b|c|d", "--date-order")]
    [InlineData("onset_date:250601|250602|250603|250603", "x:a|b|c|d", "--date-order")]
    [InlineData("onset:01062025|02062025|03062025|03062025", "x:a|b|c|d", "--date-order")]
    [InlineData("onset:20250228|20250230|20250301|20250302", "x:a|b|c|d", "line 3")]
    [InlineData("onset:30.05|31.05|01.06|02.06", "x:a|b|c|d", "no year")]
    [InlineData("onset:30-May|31-May|1-Jun|2-Jun", "x:a|b|c|d", "no year")]
    [InlineData("onset:30/05|31/05|01/06|02/06", "x:a|b|c|d", "no year")]
    [InlineData("onset_day:30|31|1|2", "onset_month:5|5|6|6", "parts of a date")]
    [InlineData("fever_onset:1|2|3|4", "rash_onset:5|4|6|7", "--onset-column")]
    [InlineData("pcr_result:pos|neg|pos|pos", "antigen_result:pos|pos|neg|pos", "--state-column")]
    [InlineData("swab:positive|negative|positive|haemolysed", "onset:1|2|3|4", "'haemolysed'")]
    [InlineData("Status (insured):yes|no|yes|no", "onset:1||3|4", "--state-column")]
    [InlineData("onset_date:3005|3105|0106|0206", "x:a|b|c|d", "no year")]
    [InlineData("onset_week:51|52|1|2", "x:a|b|c|d", "new year")]
    [InlineData("case:K2|K3|K4|K5", "x:a|b|c|d", "--node-column")]
    public void Two_plausible_readings_are_refused(string one, string other, string cause) =>
        AssertRefused(cause, () => Read(Table($"{Ids}|K4", one, other)));

    [Theory]
    [InlineData("covid:yes|no|yes", "onset" + Days, "'covid'")]
    [InlineData("case_class:1|2|3", "onset" + Days, "'case_class'")]
    [InlineData("status:I|I|I", "pcr:negative|positive|positive", "'pcr' may say otherwise")]
    [InlineData("status:I|I|I", "reported:NA|2025-01-01|2025-01-02", "--onset-column")]
    [InlineData("date" + Days, "sampled" + Later, "'sampled' are not used")]
    [InlineData("status:I|I|I", "onset:2024-01-01||2025-01-01", "Check the years")]
    [InlineData("status:I|I|I", "onset:-1|0|1", "--placeholders=-1")]
    public void A_column_that_may_matter_is_never_ignored_silently(string one, string other, string note) =>
        AssertNoted(note, Read(Table(Ids, one, other)).Reading);

    [Fact]
    public void Cases_may_go_by_any_of_the_names_in_a_graph_file()
    {
        Network network = Load("graph [ node [ id 0 name \"K1\" label \"1\" ] node [ id 1 name \"K2\" label \"2\" ] "
            + "node [ id 2 name \"K3\" label \"3\" ] edge [ source 0 target 1 ] ]").Network;
        Assert.Equal(["K9"], SnapshotFile.Load(Source("K1\nK3\nK9\n"), network).Snapshot.MissingCases);
        AssertNoted("--node-names", Read("1\n2\n", network).Reading);
    }

    [Fact]
    public void A_tab_in_a_model_file_is_reported_at_its_line()
    {
        using var folder = new TemporaryFolder();
        AssertRefused("line 4", () =>
            ModelFile.Read(folder.Write("m.yaml", "version: 1\nname: x\nparameters:\n\tp: 1\n")));
    }
}
