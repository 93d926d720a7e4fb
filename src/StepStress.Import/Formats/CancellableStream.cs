namespace StepStress.Import.Formats;

/// <summary>A file's bytes for a library that takes no cancellation token: its next read throws once the caller has left.</summary>
internal sealed class CancellableStream(byte[] file, CancellationToken cancellation) : MemoryStream(file, writable: false)
{
    /// <summary>In a derived class, reading into a span comes here too.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        return base.Read(buffer, offset, count);
    }
}
