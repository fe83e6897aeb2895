using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>A point of the posterior: a history with its parameters. Immutable.</summary>
/// <param name="Courses">Each node's course.</param>
/// <param name="Sources">The sources, which all start together.</param>
/// <param name="Cell">The parameters.</param>
/// <param name="Shift">The gap's place among the horizon's gaps.</param>
internal sealed record Draw(Course[] Courses, int[] Sources, GridCell Cell, int Shift)
{
    public int Start => Courses[Sources[0]].Infected;
}

/// <summary>The state of one chain: a <see cref="Draw"/> that moves change, with the sums that they look up.</summary>
internal sealed class History(Scene scene)
{
    private GridCell _cell;

    public Scene Scene => scene;

    public Course[] Courses { get; } = new Course[scene.Count];

    /// <summary>
    /// The weight of each infected node's meetings with infectious ones, in the step of its infection.
    /// </summary>
    public double[] Pressure { get; } = new double[scene.Count];

    /// <summary>How many nodes were infected at each time.</summary>
    public int[] InfectedAt { get; } = new int[scene.Steps + 2];

    public List<int> Sources { get; } = [];

    public int Start { get; set; }

    public int Shift { get; set; }

    public Setting Setting { get; set; } = scene.Priors.At(scene.Priors.Middle);

    public GridCell Cell
    {
        get => _cell;
        set
        {
            _cell = value;
            Setting = scene.Priors.At(value);
        }
    }

    public Draw Save() => new([.. Courses], [.. Sources], Cell, Shift);

    public void Load(Draw draw, Surroundings scratch)
    {
        draw.Courses.CopyTo(Courses, 0);
        Sources.Clear();
        Sources.AddRange(draw.Sources);
        Start = draw.Start;
        Shift = draw.Shift;
        Cell = draw.Cell;
        Array.Clear(InfectedAt);
        for (int node = 0; node < Courses.Length; node++)
        {
            int infected = Courses[node].Infected;
            InfectedAt[infected]++;
            if (infected == Start || infected > scene.Steps) continue;
            scene.Graph.Survey(node, Courses, Start, scratch);
            Pressure[node] = scratch.Pressure[infected - 1];
        }
    }

    /// <summary>Gives a node another course, and passes the change on to its successors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int node, Course old, Course course, ReadOnlySpan<Successor> successors)
    {
        Courses[node] = course;
        InfectedAt[old.Infected]--;
        InfectedAt[course.Infected]++;
        foreach ((int other, int step, double weight) in successors)
            Pressure[other] += weight * ((course.IsInfectiousIn(step) ? 1 : 0) - (old.IsInfectiousIn(step) ? 1 : 0));
    }

    /// <summary>The first time after the start at which a node was infected; Never if none was.</summary>
    public int FirstInfection()
    {
        int time = Start + 1;
        while (time <= scene.Steps && InfectedAt[time] == 0) time++;
        return time;
    }
}
