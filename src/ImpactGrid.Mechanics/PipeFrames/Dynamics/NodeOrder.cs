namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>
/// Numbers a mesh's nodes so that neighbors get close numbers, which keeps its stiffness matrix narrow: breadth first
/// from a far corner and then reversed, after Cuthill and McKee.
/// </summary>
internal sealed class NodeOrder(Mesh mesh)
{
    private int[] firstStation = [];
    private int[] nextStation = [];
    private int[] visited = [];
    private int[] number = [];

    public int NumberOf(int node) => mesh.Nodes - 1 - number[node];

    public int NodeWith(int nodeNumber) => visited[mesh.Nodes - 1 - nodeNumber];

    public void Build()
    {
        var stations = mesh.Stations;
        if (number.Length < stations.Length)
        {
            var room = 2 * stations.Length;
            (firstStation, nextStation, visited, number) = (new int[room], new int[room], new int[room], new int[room]);
        }

        firstStation.AsSpan(0, mesh.Nodes).Fill(-1);
        number.AsSpan(0, mesh.Nodes).Fill(-1);
        for (var index = 0; index < stations.Length; index++)
        {
            nextStation[index] = firstStation[stations[index].Node];
            firstStation[stations[index].Node] = index;
        }

        var done = 0;
        for (var node = 0; node < mesh.Nodes; node++)
        {
            if (number[node] < 0)
            {
                // The first pass over each connected part only finds its far corner.
                var end = VisitFrom(node, done);
                foreach (var reached in visited.AsSpan(done..end))
                {
                    number[reached] = -1;
                }

                done = VisitFrom(visited[end - 1], done);
            }
        }
    }

    /// <summary>The lowest number among a node and its neighbors.</summary>
    public int LowestAround(int node)
    {
        var lowest = NumberOf(node);
        for (var station = firstStation[node]; station >= 0; station = nextStation[station])
        {
            var (behind, ahead) = Neighbors(station);
            lowest = Math.Min(lowest, Math.Min(NumberOf(behind), NumberOf(ahead)));
        }

        return lowest;
    }

    /// <returns>The count of visited nodes afterward.</returns>
    private int VisitFrom(int start, int done)
    {
        var count = Visit(start, done);
        for (var head = done; head < count; head++)
        {
            for (var station = firstStation[visited[head]]; station >= 0; station = nextStation[station])
            {
                var (behind, ahead) = Neighbors(station);
                count = Visit(ahead, Visit(behind, count));
            }
        }

        return count;
    }

    private int Visit(int node, int count)
    {
        if (number[node] >= 0)
        {
            return count;
        }

        (number[node], visited[count]) = (count, node);
        return count + 1;
    }

    /// <summary>The nodes on each side along the member, with the station's own where the member ends.</summary>
    private (int Behind, int Ahead) Neighbors(int station)
    {
        var stations = mesh.Stations;
        var behind = station > 0 && stations[station - 1].HasElement ? station - 1 : station;
        var ahead = stations[station].HasElement ? station + 1 : station;
        return (stations[behind].Node, stations[ahead].Node);
    }
}
