using System.Buffers;
using System.Text;
using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>One JSON object a line. Numbers round-trip, and what has no finite value is null.</summary>
internal static class JsonOutput
{
    public static void WriteLine(TextWriter output, Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>(1024);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    public static void Real(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } known && double.IsFinite(known))
        {
            json.WriteNumber(name, known);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>A vector, or one null if any component is not finite.</summary>
    public static void Reals(this Utf8JsonWriter json, string name, params double[] values)
    {
        if (!values.All(double.IsFinite))
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartArray(name);
        Array.ForEach(values, json.WriteNumberValue);
        json.WriteEndArray();
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        texts.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    public static void Object(this Utf8JsonWriter json, string name, Action writeFields)
    {
        json.WriteStartObject(name);
        writeFields();
        json.WriteEndObject();
    }
}
