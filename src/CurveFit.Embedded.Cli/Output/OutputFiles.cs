using System.Runtime.InteropServices;
using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>Writes files under temporary names, and puts them in place only when all are whole.</summary>
internal sealed class OutputFiles : IDisposable
{
    private const int MaxLinks = 40;

    private readonly List<(string Draft, string Target)> drafts = [];
    private readonly PosixSignalRegistration[] cleanups;

    public OutputFiles() =>
        cleanups = [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal =>
                PosixSignalRegistration.Create(signal, _ => DeleteDrafts())
            ),
        ];

    /// <summary>Refuses paths that cannot be written, or that lead to the input or to each other.</summary>
    public static void Check(string? input, params string?[] outputs)
    {
        HashSet<string> targets = new(
            OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );
        string? source = input is null or "" ? null : Resolve(input == "-" ? "/dev/stdin" : input);
        foreach (string path in outputs.OfType<string>())
        {
            string target = Resolve(path);
            string? problem =
                path == "-" ? "give the name of a file"
                : targets.Comparer.Equals(target, source) ? "this is the input, and it will not be overwritten"
                : !targets.Add(target) ? "it is named for two outputs"
                : Directory.Exists(target) ? "this is a folder"
                : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist"
                : null;
            if (problem is not null)
            {
                throw new UserError($"cannot write {path}: {problem}.");
            }
        }
    }

    public void Write(string? path, Action<TextWriter> write)
    {
        if (path is null)
        {
            return;
        }

        string target = IsWrittenInPlace(path) ? path : Resolve(path);
        string draft = Path.Combine(
            IsWrittenInPlace(path) ? Path.GetTempPath() : Path.GetDirectoryName(target)!,
            $".curvefit-{Path.GetRandomFileName()}"
        );
        drafts.Add((draft, target));
        try
        {
            using var writer = new StreamWriter(
                new FileStream(draft, FileMode.CreateNew),
                new UTF8Encoding(false),
                1 << 16
            )
            {
                NewLine = "\n",
            };
            write(writer);
        }
        catch (Exception error) when (SystemError.Reason(error) is { } reason)
        {
            throw new UserError($"cannot write {path}: {reason}");
        }
    }

    public void Commit()
    {
        foreach ((string draft, string target) in drafts)
        {
            if (IsWrittenInPlace(target))
            {
                using FileStream from = File.OpenRead(draft),
                    to = new(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                from.CopyTo(to);
            }
            else
            {
                File.Move(draft, target, overwrite: true);
            }
        }
    }

    public void Dispose()
    {
        DeleteDrafts();
        Array.ForEach(cleanups, cleanup => cleanup.Dispose());
    }

    /// <summary>
    /// A device or a named pipe must not be replaced by a file. They show as existing, with no length.
    /// </summary>
    private static bool IsWrittenInPlace(string path) =>
        File.Exists(path)
        && new FileInfo(Resolve(path)) is { Exists: false } or { Length: 0 }
        && (
            new FileInfo(path).LinkTarget is null
            || path.StartsWith("/dev/", StringComparison.Ordinal)
            || File.Exists(Resolve(path))
        );

    /// <summary>The full path, with the links in every part of it followed.</summary>
    private static string Resolve(string path, int links = 0)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent || links > MaxLinks)
        {
            return path;
        }

        parent = Resolve(parent, links);
        path = Path.Combine(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } next ? Resolve(Path.Combine(parent, next), links + 1) : path;
    }

    private void DeleteDrafts() =>
        Array.ForEach([.. drafts.Where(file => File.Exists(file.Draft))], file => File.Delete(file.Draft));
}
