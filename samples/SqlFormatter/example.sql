-- The shop's tables.
create table orders (id int primary key, customer_id int not null references customers (id), placed date, total decimal(8,2) check (total >= 0));
insert into orders values (1, 7, date '2024-03-01', 12.50); -- the first sale

/* Who spends most? */
with spending as (select customer_id, sum(total) as spent, count(*) as visits from orders where placed >= @since group by customer_id)
select c.name, s.spent, case when s.spent > 1000 then 'gold' when s.spent > 100 then 'silver' when s.visits > 10 then 'regular' else 'new' end as tier
from customers c left join spending s on s.customer_id = c.id
where c.country in ('NL', 'BE') and (c.email is not null or c.phone is not null) and not exists (select 1 from blocked b where b.id = c.id)
order by s.spent desc limit 10;

update orders set total = total * 0.9 -- a comment inside: left alone
where id = 1;
select top ? id from orders where total > ?
