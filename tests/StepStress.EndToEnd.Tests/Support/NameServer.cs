using System.Net.Sockets;

namespace StepStress.EndToEnd.Tests.Support;

/// <summary>Stands in for Docker's name server, on loopback: every question gets the same IPv4 addresses (RFC 1035, section 4.1).</summary>
internal sealed class NameServer : IDisposable
{
    private readonly UdpClient socket = new(new IPEndPoint(IPAddress.Loopback, 0));

    public NameServer() => _ = ServeAsync();

    public IPEndPoint Address => (IPEndPoint)socket.Client.LocalEndPoint!;

    public IPAddress[] Answers { get; set; } = [];

    public void Dispose() => socket.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            var question = await socket.ReceiveAsync();
            var answers = Answers;
            List<byte> reply = [.. question.Buffer[..2], 0x81, 0x80, 0, 1, 0, (byte)answers.Length, 0, 0, 0, 0, .. question.Buffer[12..]];
            foreach (var address in answers)
            {
                // The question's name, type A, class IN, 600 seconds to live as Docker gives, and four bytes.
                reply.AddRange([0xC0, 12, 0, 1, 0, 1, 0, 0, 0x02, 0x58, 0, 4, .. address.GetAddressBytes()]);
            }

            await socket.SendAsync(reply.ToArray(), question.RemoteEndPoint);
        }
    }
}
