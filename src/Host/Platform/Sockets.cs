using System.Net.Sockets;

namespace Envprobe.Host.Platform;

internal static class Sockets
{
    /// <summary>Whether a program listens at a socket on this machine. Nothing is sent to it.</summary>
    public static bool Answers(string path)
    {
        if (FileStatus.Of(path) is null)
            return false;

        try
        {
            using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
            socket.Connect(new UnixDomainSocketEndPoint(path));
            return true;
        }
        catch (SocketException error)
        {
            // One that is only busy is not dead.
            return error.SocketErrorCode is not (SocketError.ConnectionRefused or SocketError.NotSocket);
        }
        catch (ArgumentOutOfRangeException)
        {
            // No socket has so long a path.
            return false;
        }
    }
}
