using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace PatientZero.Cli.App;

/// <summary>
/// Serves the page on loopback. The browser sends its files with each request, and nothing of them outlasts the answer.
/// </summary>
internal static class AppServer
{
    public static async Task RunAsync(int port, Action<string> ready, CancellationToken cancellation)
    {
        // An empty builder reads no settings from the environment, which could add other addresses, and logs nothing.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server =>
        {
            server.Listen(IPAddress.Loopback, port);
            server.Limits.MaxRequestBodySize = Submission.MostBytes;
        });
        await using WebApplication app = builder.Build();
        var gate = new Gate();
        app.Run(context => gate.Refusal(context) is string refusal
            ? Refuse(context.Response, StatusCodes.Status403Forbidden, refusal)
            : AnswerAsync(context, app.Lifetime));
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new InputException($"Port {port} is in use or not allowed. Choose another, or leave --port out.");
        }

        ready($"{app.Urls.Single()}/?token={gate.Token}");
        await app.WaitForShutdownAsync(cancellation);
    }

    private static async Task AnswerAsync(HttpContext context, IHostApplicationLifetime lifetime)
    {
        HttpResponse response = context.Response;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.ContentSecurityPolicy = AppPage.Policy;
        response.Headers["Referrer-Policy"] = "no-referrer";
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, lifetime.ApplicationStopping);
        try
        {
            await RouteAsync(context, lifetime, stop.Token);
        }
        catch (BadHttpRequestException error)
        {
            bool tooLarge = error.StatusCode == StatusCodes.Status413PayloadTooLarge;
            await Refuse(response, error.StatusCode, tooLarge ? Submission.TooLarge : error.Message);
        }
    }

    private static async Task RouteAsync(HttpContext context, IHostApplicationLifetime lifetime, CancellationToken stop)
    {
        (HttpRequest request, HttpResponse response) = (context.Request, context.Response);
        switch (request.Method, request.Path.Value)
        {
            case ("GET", "/"):
                response.ContentType = "text/html; charset=utf-8";
                await response.WriteAsync(AppPage.Html, stop);
                break;
            case ("GET", string path) when AppPage.Example(path) is string example:
                response.ContentType = "text/csv; charset=utf-8";
                await response.WriteAsync(example, stop);
                break;
            case ("POST", "/preview"):
                await new Replies(response).SendAsync(Preview.Of(await Submission.ReadAsync(request, stop), stop), stop);
                break;
            case ("POST", "/locate"):
                await Analysis.RunAsync(await Submission.ReadAsync(request, stop), new Replies(response), stop);
                break;
            case ("POST", "/quit"):
                await response.CompleteAsync();
                lifetime.StopApplication();
                break;
            default:
                await Refuse(response, StatusCodes.Status404NotFound, "There is no such page.");
                break;
        }
    }

    private static Task Refuse(HttpResponse response, int status, string reason)
    {
        response.StatusCode = status;
        response.ContentType = "text/plain; charset=utf-8";
        return response.WriteAsync(reason);
    }
}
