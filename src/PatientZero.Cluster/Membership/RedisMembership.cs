using StackExchange.Redis;

namespace PatientZero.Cluster.Membership;

/// <summary>
/// Membership through a sorted set in Redis, where each worker writes the server's time beside its address once a
/// heartbeat. The set is thus whole again a heartbeat after it was lost, and a dead worker drops out by itself.
/// </summary>
internal sealed class RedisMembership(ConfigurationOptions options, MemberList members, Action<string> log) : IMembership
{
    private const string Key = $"{ClusterHost.Name}:workers";

    private ConnectionMultiplexer? _redis;
    private bool _isLost;

    /// <exception cref="InputException">The text is no connection string.</exception>
    public static ConfigurationOptions Parse(string connection)
    {
        try
        {
            var options = ConfigurationOptions.Parse(connection);
            options.Password ??= Environment.GetEnvironmentVariable("PATIENT_ZERO_REDIS_PASSWORD");
            options.ReconnectRetryPolicy = new LinearRetry((int)ClusterHost.Heartbeat.TotalMilliseconds);
            options.BacklogPolicy = BacklogPolicy.FailFast;
            return options.EndPoints.Count > 0 ? options : throw new ArgumentException("It names no server.");
        }
        catch (ArgumentException error)
        {
            throw new InputException($"--redis takes a connection string such as localhost:6379. {error.Message}");
        }
    }

    public async Task Join(CancellationToken stop)
    {
        try
        {
            _redis = await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(stop);
            await SignIn().WaitAsync(stop);
        }
        catch (Exception error) when (IsOfRedis(error))
        {
            throw new ClusterException($"The worker could not join through Redis: {error.GetBaseException().Message}", error);
        }
    }

    public async Task Renew(CancellationToken stop)
    {
        try
        {
            bool wasMissing = await SignIn().WaitAsync(stop);
            if (_isLost || wasMissing) log("This worker is listed in Redis again.");
            _isLost = false;
        }
        catch (Exception error) when (IsOfRedis(error))
        {
            if (!_isLost) log("Redis does not answer. This worker goes on, but new clients may not find it until Redis is back.");
            _isLost = true;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_redis is null) return;
        Task leaving = _redis.GetDatabase().SortedSetRemoveAsync(Key, members.Own);
        await leaving.WaitAsync(ClusterHost.Heartbeat).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _redis.DisposeAsync();
    }

    private static bool IsOfRedis(Exception error) => error is RedisException or RedisCommandException or TimeoutException;

    /// <summary>Returns whether this worker was missing from the set.</summary>
    private async Task<bool> SignIn()
    {
        IDatabase database = _redis!.GetDatabase();
        long[] secondsAndMicroseconds = (long[])(await database.ExecuteAsync("TIME"))!;
        long now = (secondsAndMicroseconds[0] * 1000) + (secondsAndMicroseconds[1] / 1000);
        bool wasMissing = await database.SortedSetAddAsync(Key, members.Own, now);
        await database.SortedSetRemoveRangeByScoreAsync(Key, 0, now - MemberList.Fresh.TotalMilliseconds);
        SortedSetEntry[] listed = await database.SortedSetRangeByRankWithScoresAsync(Key);
        members.Merge(listed.Select(entry => KeyValuePair.Create($"{entry.Element}", Math.Max(0, now - (long)entry.Score))));
        return wasMissing;
    }
}
